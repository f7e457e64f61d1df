from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from capcomposer.accounts.models import Agency, User
from capcomposer.intake.text import clean_text

from .fields.shapes import LONGEST_NAME, ShapesField
from .models import Overlay, SavedArea, StationList, TileSource
from .overlays import Drawing
from .rail import Network
from .shapes import written

MOST_SAVED_AREAS = 500
MOST_OVERLAYS = 10


@transaction.atomic
def save_area(
    *, agency: Agency, by: User, name: str, kind: str, coordinates: str, replace: bool = False
) -> SavedArea:
    [area] = ShapesField(circles=True).clean([{"name": name, kind: coordinates}]).areas
    kind, coordinates = written((*area.polygons, *area.circles)[0])
    own = SavedArea.objects.filter(agency=agency)
    if own.exclude(name=area.description).count() >= MOST_SAVED_AREAS:
        message = _("An agency can save %(limit)d areas. Delete one first.")
        raise ValidationError(message, "limit", {"limit": MOST_SAVED_AREAS})
    saved, created = own.update_or_create(
        agency=agency, name=area.description, defaults={"kind": kind, "coordinates": coordinates}
    )
    if not (created or replace):
        message = _("A saved area is already called “%(name)s”. Replace it?")
        raise ValidationError(message, "exists", {"name": saved.name})
    # RECORD_SAVE
    return saved


@transaction.atomic
def rename_area(*, area: SavedArea, by: User, name: str) -> None:
    name = clean_text(name)
    if not 0 < len(name) <= LONGEST_NAME:
        message = _("Give it a name that the public will know, of at most %(limit)d characters.")
        raise ValidationError(message, "name", {"limit": LONGEST_NAME})
    try:
        with transaction.atomic():
            SavedArea.objects.filter(pk=area.pk).update(name=name)
    except IntegrityError as error:
        message = _("A saved area is already called “%(name)s”.")
        raise ValidationError(message, "taken", {"name": name}) from error
    # RECORD_RENAME


@transaction.atomic
def delete_area(*, area: SavedArea, by: User) -> None:
    # RECORD_DELETE
    area.delete()


@transaction.atomic
def set_tiles(*, agency: Agency, by: User, address: str, attribution: str) -> None:
    """An empty address turns tiles off."""
    TileSource.objects.filter(agency=agency).delete()
    if address:
        TileSource.objects.create(agency=agency, address=address, attribution=attribution)
    # RECORD_TILES


@transaction.atomic
def add_overlay(*, agency: Agency, by: User, name: str, drawing: Drawing) -> Overlay:
    if Overlay.objects.filter(agency=agency).count() >= MOST_OVERLAYS:
        message = _("An agency can have %(limit)d overlays. Delete one first.")
        raise ValidationError(message, "limit", {"limit": MOST_OVERLAYS})
    # RECORD_OVERLAY
    return Overlay.objects.create(agency=agency, name=name, **drawing._asdict())


@transaction.atomic
def delete_overlay(*, overlay: Overlay, by: User) -> None:
    # RECORD_UNOVERLAY
    overlay.delete()


@transaction.atomic
def accept_stations(*, by: User, network: Network, source: str, changed: list[str]) -> StationList:
    # RECORD_STATIONS
    return StationList.objects.create(table=network.table(), source=source[:200], accepted_by=by)
