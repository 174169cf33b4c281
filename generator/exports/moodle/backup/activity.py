"""The pages of a backup that describe it and its quiz."""

import json
from collections.abc import Iterable, Mapping, Sequence

from noslip.generator.exports.moodle.backup.escaping import markup, plain
from noslip.generator.exports.moodle.slots import Category, Slot

# The quiz's context. No site has got this far, so it is never taken for one of the site's own.
CONTEXT = 2_000_000_001
DIRECTORY = "activities/quiz_1"
# Moodle 4.0, whose layout of questions this is. A site warns of a backup newer than itself.
_VERSION = 2022041900
# When something is shown: a sum of during the attempt, just after it, later, and after closing.
_ALWAYS, _CLOSED = 65536 + 4096 + 256 + 16, 16
# Even a mark tells a friend which option is right.
_HELD_BACK = ("correctness", "marks", "specificfeedback", "generalfeedback", "rightanswer", "overallfeedback")

# Hidden, or students could start before the teacher has set the dates.
MODULE_PAGE = f"""\
<module id="1" version="{_VERSION}">
  <modulename>quiz</modulename>
  <sectionid>1</sectionid>
  <sectionnumber>0</sectionnumber>
  <idnumber></idnumber>
  <visible>0</visible>
  <visibleold>0</visibleold>
  <groupingid>0</groupingid>
  <completionexpected>0</completionexpected>
</module>"""


def backup_page(name: str, stamp: str) -> str:
    """The date, site and course are made up. A restore needs them, and they must not vary."""
    return f"""\
<moodle_backup>
<information>
  <name>quiz.mbz</name>
  <moodle_version>{_VERSION}</moodle_version>
  <moodle_release>4.0</moodle_release>
  <backup_version>{_VERSION}</backup_version>
  <backup_release>4.0</backup_release>
  <backup_date>1</backup_date>
  <mnet_remoteusers>0</mnet_remoteusers>
  <original_wwwroot>https://noslip.invalid</original_wwwroot>
  <original_site_identifier_hash>noslip</original_site_identifier_hash>
  <original_course_id>2</original_course_id>
  <original_course_fullname>noslip</original_course_fullname>
  <original_course_shortname>noslip</original_course_shortname>
  <original_course_startdate>0</original_course_startdate>
  <original_course_contextid>{CONTEXT - 1}</original_course_contextid>
  <original_system_contextid>1</original_system_contextid>
  <details>
    <detail backup_id="{stamp}"><type>activity</type><format>moodle2</format><mode>10</mode></detail>
  </details>
  <contents>
    <activities>
      <activity>
        <moduleid>1</moduleid>
        <sectionid>1</sectionid>
        <modulename>quiz</modulename>
        <title>{plain(name)}</title>
        <directory>{DIRECTORY}</directory>
      </activity>
    </activities>
  </contents>
  <settings>
    <setting><level>root</level><name>activities</name><value>1</value></setting>
  </settings>
</information>
</moodle_backup>"""


def _instance(slot: Slot, category_id: int) -> str:
    # As Moodle 4.0 wrote it. Later versions convert it.
    condition = {"includingsubcategories": len(slot.problems) > 1, "questioncategoryid": category_id}
    return f"""\
    <question_instance id="{slot.number}">
      <slot>{slot.number}</slot>
      <page>{slot.number}</page>
      <maxmark>{slot.marks:.7f}</maxmark>
      <question_set_reference id="{slot.number}">
        <usingcontextid>{CONTEXT}</usingcontextid>
        <component>mod_quiz</component>
        <questionarea>slot</questionarea>
        <questionscontextid>{CONTEXT}</questionscontextid>
        <filtercondition>{json.dumps(condition)}</filtercondition>
      </question_set_reference>
    </question_instance>
"""


def quiz_page(name: str, instructions: str, slots: Sequence[Slot], categories: Mapping[Category, int]) -> str:
    marks = sum(slot.marks for slot in slots)
    reviews = "".join(f"  <review{what}>{_CLOSED}</review{what}>\n" for what in _HELD_BACK)
    instances = "".join(_instance(slot, categories[slot.category]) for slot in slots)
    return f"""\
<activity id="1" moduleid="1" modulename="quiz" contextid="{CONTEXT}">
<quiz id="1">
  <name>{plain(name)}</name>
  <intro>{markup(instructions)}</intro>
  <introformat>1</introformat>
  <timeopen>0</timeopen>
  <timeclose>0</timeclose>
  <overduehandling>autosubmit</overduehandling>
  <preferredbehaviour>deferredfeedback</preferredbehaviour>
  <attempts_number>1</attempts_number>
  <reviewattempt>{_ALWAYS}</reviewattempt>
  <reviewmaxmarks>{_ALWAYS}</reviewmaxmarks>
{reviews}\
  <questionsperpage>1</questionsperpage>
  <shuffleanswers>0</shuffleanswers>
  <sumgrades>{marks:.7f}</sumgrades>
  <grade>{marks:.7f}</grade>
  <question_instances>
{instances}\
  </question_instances>
</quiz>
</activity>"""


def references_page(category_ids: Iterable[int]) -> str:
    listed = "".join(f"    <question_category><id>{each}</id></question_category>\n" for each in category_ids)
    return f"<inforef>\n  <question_categoryref>\n{listed}  </question_categoryref>\n</inforef>"


def grades_page(name: str, slots: Sequence[Slot]) -> str:
    """Hidden, as the review options imply. Moodle changes that to the closing time when one is set."""
    return f"""\
<activity_gradebook>
  <grade_items>
    <grade_item id="1">
      <categoryid>0</categoryid>
      <itemname>{plain(name)}</itemname>
      <itemtype>mod</itemtype>
      <itemmodule>quiz</itemmodule>
      <itemnumber>0</itemnumber>
      <grademax>{sum(slot.marks for slot in slots):.7f}</grademax>
      <scaleid>$@NULL@$</scaleid>
      <outcomeid>$@NULL@$</outcomeid>
      <sortorder>1</sortorder>
      <hidden>1</hidden>
    </grade_item>
  </grade_items>
</activity_gradebook>"""
