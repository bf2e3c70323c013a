"""The yardstick for saving: one Flask view that inserts one SQLModel row, with SQLite's defaults."""

import argparse
from functools import partial

from flask import Flask, request
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels
from sqlmodel import Field, Session, SQLModel, create_engine


class Defect(SQLModel, table=True):
    id: int | None = Field(default=None, primary_key=True)
    face: str
    x_mm: float
    size_mm: float


def create_app(file: str) -> Flask:
    app = Flask(__name__)
    engine = create_engine(f"sqlite:///{file}", connect_args={"timeout": 60})
    SQLModel.metadata.tables["defect"].create(engine, checkfirst=True)
    app.add_url_rule("/healthz", "health", lambda: "ok")

    @app.post("/defects")
    def add() -> str:
        with Session(engine) as session:
            form = request.form
            session.add(Defect(face=form["face"], x_mm=float(form["x_mm"]), size_mm=float(form["size_mm"])))
            session.commit()
        return "ok"

    return app


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("file")
    parser.add_argument("--threads", type=int)
    parser.add_argument("--port", type=int)
    options = parser.parse_args()
    Granian(
        "bare",
        port=options.port,
        interface=Interfaces.WSGI,
        blocking_threads=options.threads,
        log_level=LogLevels.error,
    ).serve(target_loader=partial(create_app, options.file), wrap_loader=False)
