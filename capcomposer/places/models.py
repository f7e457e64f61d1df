from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from capcomposer.accounts.models import Agency


class StationList(models.Model):
    """A rail network that an administrator accepted. Rows never change; the newest is in use."""

    table = models.JSONField()
    source = models.CharField(max_length=200)
    accepted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    accepted_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.source


class SavedArea(models.Model):
    """A shape to reuse. Drafts copy its coordinates, so changing it alters no alert."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="+")
    name = models.CharField(_("Name"), max_length=200)
    kind = models.CharField(max_length=10)  # "polygon" or "circle"
    coordinates = models.TextField()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["agency", "name"], name="one_area_per_name")]

    def __str__(self) -> str:
        return self.name


class TileSource(models.Model):
    """The background of an agency's maps. Without one, maps call on no other server."""

    agency = models.OneToOneField(Agency, models.CASCADE, related_name="+")
    address = models.CharField(_("Tile address"), max_length=500)
    attribution = models.CharField(_("Credit shown on the map"), max_length=200, blank=True)

    def __str__(self) -> str:
        return self.address


class Overlay(models.Model):
    """A layer to draw against, such as roads. It is never part of an alert."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="+")
    name = models.CharField(_("Name"), max_length=100)
    geojson = models.TextField()
    vertices = models.PositiveIntegerField()

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name
