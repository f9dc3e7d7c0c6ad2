"""Keys that every machine shares."""

from __future__ import annotations

from typing import Annotated

from formwright.params.schema import Section, Text


class Project(Section):
    name: Annotated[str, Text("Project name, for the title blocks")] = ""
    company: Annotated[str, Text("Company, for the title blocks")] = ""
    author: Annotated[str, Text("Author, for the title blocks")] = ""
