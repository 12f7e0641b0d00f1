"""Whose project it is, and which issue of its papers."""

from pydantic import ConfigDict

from specgen.project.models.fields import Date, Section, Words, key


class Party(Section):
    model_config = ConfigDict(json_schema_extra={"type": ["object", "string"]})
    SHORT_FOR = "name"

    name: Words = key("Name")
    address: Words | None = key("Address", None)
    contact: Words | None = key("Contact", None, help="A person or a department.")
    email: Words | None = key("E-mail", None)
    phone: Words | None = key("Telephone", None)


class Identity(Section):
    name: Words = key("Name")
    reference: Words | None = key("Reference", None, help="Printed on every page.")
    revision: Words = key("Revision", "0", only="never")
    date: Date | None = key("Date", None, example="2027-01-15", help="The date of this revision.")
    change: Words | None = key(
        "Subject of the revision", None, help="In a few words, for the table of revisions and the addendum."
    )
    language: Words = key("Language", "en", help="en, fr, de, fr-CH or de-CH.", only="never")
    location: Words | None = key("Location", None)
    description: Words | None = key("Description", None, help="What a bidder should know of the scheme.")
    notes: Words | None = key("Notes", None, help="Private reasoning. Only the design note prints it.")
    owner: Party | None = key("Owner", None, help="Who buys the machine.")
    engineer: Party | None = key("Engineer", None, help="Who runs the tender for the owner.")
    prepared_by: Words | None = key("Prepared by", None, help="Who signs the design note as its author.")
    checked_by: Words | None = key("Checked by", None, help="Who signs for having checked the design note.")
    approved_by: Words | None = key("Approved by", None, help="Who signs for the release of the design note.")
