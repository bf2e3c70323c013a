"""One of everything that an address can name, in the project `hall`."""

import io

from fieldapp.store.jobs import Download
from fieldapp.store.tables.exchange import ImportedFile
from fieldapp.working import Text
from tests.support import drills
from tests.support.issuing import issued, started
from tests.support.pictures import photo


def furnish(site, member, words="Words"):
    """The values for the variables of the URL map. The engineer owns the job and the upload."""
    engineer = site.client("engineer")
    name = words.replace('"', "%22")  # As a browser sends it.
    sent = engineer.enter(
        "attachments", {"file": (io.BytesIO(photo()), f"{name}.jpg"), "caption": words}, parent=member.id
    )
    assert sent.status_code == 303
    (attachment,) = site.snapshot().children(member.id, "attachments")
    trace = {"x_mm": "900", "face": "top", "remark": words}
    file = (io.BytesIO(drills.iml_binary(drills.timber(60))), f"{name}.rgp")
    assert engineer.enter("drill_traces", trace | {"file": file}, parent=member.id).status_code == 303
    record = issued(site, "inspection", member.id)
    edit = {"entry_id": member.id, "base_version": 99, "body": member.body | {"name": words[::-1]}}
    conflict = site.save(action="update", kind="members", **edit).conflict
    ledger = site.app.extensions["jobs"].ledger
    job_id = ledger.add(site.people["engineer"].id, site.project.id, Text.same(words), "/")
    ledger.finish(job_id, Download(words, "application/pdf", b"%PDF-"))
    cell = words.replace('"', '""')
    table = f'Group,Failure load (N),Failure mode,"{cell}"\n"{cell}",3500,A,"{cell}"\n'.encode()
    upload = engineer.post("/p/hall/imports", data={"file": (io.BytesIO(table), f"{name}.csv")})
    with site.database.session() as session:
        session.add(
            ImportedFile(project_id=site.project.id, sha256="a" * 64, name=words, author=words, content=b"x")
        )
        session.commit()
    return {
        "code": "hall",
        "entry_id": member.id,
        "attachment": attachment.id,
        "trace": site.snapshot().children(member.id, "drill_traces")[0].id,
        "conflict_id": conflict.id,
        "record_id": record.id,
        "draft": started(site, "retrofit", member.id).id,
        "token": record.token,
        "signer": "approver",
        "job_id": job_id,
        "upload_id": upload.location.rpartition("/")[2],
        "sha256": "a" * 64,
        "account_id": site.people["authority"].id,
    }
