"""`assess_member` is above both the timber's checks and the FRP's, and keeps its first address."""

import pytest

from fieldapp.assess import member, member_with_frp


def test_it_is_still_imported_from_where_it_was():
    from fieldapp.assess.member import assess_member

    assert assess_member is member_with_frp.assess_member


def test_other_names_are_still_missing():
    with pytest.raises(AttributeError, match="no_such_name"):
        _ = member.no_such_name
