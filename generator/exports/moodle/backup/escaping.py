"""A user's text, as a backup must hold it."""

import re

from markupsafe import escape

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def markup(text: str) -> str:
    """A restore reads $@NULL@$ as no value, and turns $@FILEPHP@$ and its like into links."""
    text = _NOT_XML.sub("", text).replace("$@", "$&#64;").replace("]]>", "]]]]><![CDATA[>")
    # As CDATA, so that its blanks are filled just as in quiz.xml.
    return f"<![CDATA[{text}]]>" if text else ""


def plain(text: str) -> str:
    """The same where there are no entities: a word joiner cannot be seen."""
    return str(escape(_NOT_XML.sub("", text).replace("$@", "$\u2060@")))
