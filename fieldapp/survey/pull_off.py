"""Pull-off tests."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class PullOffGroup(Attached):
    title = Text("Pull-off group", "正拉粘结试验组")
