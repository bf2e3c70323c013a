"""Photos and PDF certificates, kept once each under their SHA-256."""

import hashlib
import io
import threading
from dataclasses import dataclass

from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import Session, func, select

from fieldapp.drawing.photos import OversizedPhoto, UnreadablePhoto, upright
from fieldapp.store.tables.installation import Blob
from fieldapp.survey import BadInput
from fieldapp.survey.drill.files import MEDIA_TYPE as DRILL
from fieldapp.working import Text

MAX_BYTES = 40 * 2**20
MAX_PIXELS = 80_000_000
PDF = "application/pdf"
EXTENSIONS = {"image/jpeg": "jpg", "image/png": "png", "image/webp": "webp", PDF: "pdf", DRILL: "drill"}

_FORMATS = {"JPEG": "image/jpeg", "PNG": "image/png", "WEBP": "image/webp"}
_HEIF_BRANDS = (b"heic", b"heix", b"hevc", b"hevx", b"heim", b"heis", b"mif1", b"msf1")
_THUMBNAIL_PX = 400
# A large PNG takes hundreds of megabytes to decode.
_ONE_AT_A_TIME = threading.Lock()

TOO_MANY_BYTES = Text("A file may have at most {most} MB.", "单个文件不得超过 {most} MB。").format(
    most=MAX_BYTES // 2**20
)
_TOO_MANY_PIXELS = Text("A photo may have at most {most} megapixels.", "照片不得超过 {wan} 万像素。").format(
    most=MAX_PIXELS // 10**6, wan=MAX_PIXELS // 10**4
)
_HEIC = Text(
    "This is an HEIC photo, whatever its name says. Export it as JPEG, or on an iPad choose "
    "Settings › Camera › Formats › Most Compatible and take it again.",
    "这是 HEIC 格式的照片（与文件扩展名无关）。请导出为 JPEG，"
    "或在 iPad 的“设置 › 相机 › 格式”中选择“兼容性最佳”后重拍。",
)
_UNREADABLE = Text(
    "This is not a JPEG, PNG, WebP or PDF file, or it is damaged.",
    "该文件不是 JPEG、PNG、WebP 或 PDF 文件，或已损坏。",
)


@dataclass(frozen=True)
class Examined:
    sha256: str
    media_type: str
    thumbnail: bytes | None
    content: bytes


def examine(content: bytes) -> Examined:
    """What a file is, by its bytes and never its name. Raises `BadInput`. Slow: call it before `writing`."""
    if len(content) > MAX_BYTES:
        raise BadInput(TOO_MANY_BYTES)
    if content[4:8] == b"ftyp" and any(brand in content[8:40] for brand in _HEIF_BRANDS):
        raise BadInput(_HEIC)
    is_pdf = content.startswith(b"%PDF-") and b"%%EOF" in content
    media_type, thumbnail = (PDF, None) if is_pdf else _read_picture(content)
    return Examined(hashlib.sha256(content).hexdigest(), media_type, thumbnail, content)


def keep(session: Session, file: Examined) -> None:
    """Store a file unless it is stored already. The caller commits."""
    insert = sqlite.insert if session.get_bind().dialect.name == "sqlite" else postgresql.insert
    session.connection().execute(insert(Blob).on_conflict_do_nothing(), vars(file))


def content_of(session: Session, sha256: str) -> bytes | None:
    return session.exec(select(Blob.content).where(Blob.sha256 == sha256)).first()


def size_of(session: Session, sha256: str) -> int | None:
    return session.exec(select(func.length(Blob.content)).where(Blob.sha256 == sha256)).first()


def thumbnail_of(session: Session, sha256: str) -> bytes | None:
    return session.exec(select(Blob.thumbnail).where(Blob.sha256 == sha256)).first()


def _read_picture(content: bytes) -> tuple[str, bytes]:
    try:
        with _ONE_AT_A_TIME:
            thumbnail = upright(content, _THUMBNAIL_PX, list(_FORMATS), MAX_PIXELS)
    except OversizedPhoto:
        raise BadInput(_TOO_MANY_PIXELS) from None
    except UnreadablePhoto:
        raise BadInput(_UNREADABLE) from None
    written = io.BytesIO()
    thumbnail.save(written, "JPEG", quality=78)
    # Many cameras write JPEGs with a second frame, which Pillow calls MPO.
    return _FORMATS.get(thumbnail.format or "", "image/jpeg"), written.getvalue()
