"""The history says what an entry belongs to, and a deleted one says where it went."""

import io

from tests.support import accepted_work as work
from tests.support.pictures import photo


def test_the_projects_history_names_the_member_the_file_and_the_engineer(site, beam):
    client = site.client()
    client.enter("defects", {"size_mm": "20"}, variant="knot", parent=beam.id)
    client.enter("attachments", {"file": (io.BytesIO(photo()), "east-end.jpg")}, parent=beam.id)
    site.save(kind="decisions", parent_id=beam.id, body={"note": "any", "reason": "Seen", "by": "Engineer B"})
    history = client.get("/p/hall/history").text
    assert [words for words in ("Knot · B1", "east-end.jpg", "Engineer B") if words not in history] == []


def test_a_deleted_member_points_to_the_history(site, beam):
    site.save(action="delete", kind="members", entry_id=beam.id, base_version=1)
    reply = site.client().get(f"/p/hall/items/{beam.id}")
    assert (reply.status_code, "History can bring it back" in reply.text) == (404, True)


def test_a_new_test_is_offered_a_number_that_is_free(site):
    member = site.load(work.accepted_data(pull_off_groups=[work.pull_off(id="B1-POG1")])).find(
        "members", "B1"
    )
    client, address = site.client(), f"/p/hall/new/pull_off_groups?parent={member.id}"
    assert 'value="B1-POG2"' in client.get(address).text
    assert "POG2" not in client.get(f"{address}&id=P7").text
    assert "POG2" not in client.get(address, headers={"Fieldapp-Copy": "1"}).text
