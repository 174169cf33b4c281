import re
import sys
from importlib import import_module

from noslip.core.patterns import pattern


def test_it_keeps_its_flags_and_serves_each_method_again():
    words = pattern("[a-z]+", re.IGNORECASE)
    assert [words.findall("Ab 1 c"), words.findall("D"), words.sub("-", "x1")] == [["Ab", "c"], ["D"], "-1"]


def test_every_deferred_pattern_compiles():
    """A fault in one would otherwise wait for the first file that needs it."""
    import_module("noslip.grader.commands.grade")
    modules = [each for name, each in list(sys.modules.items()) if name.startswith("noslip.")]
    deferred = [
        each for module in modules for each in vars(module).values() if type(each) is type(pattern(""))
    ]
    assert len(deferred) > 50
    assert all(re.compile(each.pattern, each.flags).groups == each.groups for each in deferred)
