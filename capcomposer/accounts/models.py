from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    """A superuser administers the site, and holds no role in any agency by that fact."""

    display_name = models.CharField(_("Display name"), max_length=100, blank=True)

    def __str__(self) -> str:
        return self.display_name or self.username


class Agency(models.Model):
    key = models.SlugField(_("Short code"), max_length=40, unique=True)
    name = models.CharField(_("Name"), max_length=100)
    name_en = models.CharField(_("Name in English"), max_length=150, blank=True)
    # For profiles that fix no sender of their own.
    sender = models.CharField(_("Sender address"), max_length=200)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name_en if self.name_en and get_language() == "en" else self.name


class Role(models.TextChoices):
    COMPOSER = "composer", _("Composer")
    APPROVER = "approver", _("Approver")
    ADMINISTRATOR = "administrator", _("Administrator")
    AUDITOR = "auditor", _("Auditor")


class Membership(models.Model):
    """One role of one person in one agency."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="memberships")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role.choices)
    is_active = models.BooleanField(default=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "agency", "role"], name="one_row_per_role")
        ]

    def __str__(self) -> str:
        return f"{self.user}: {self.agency.key} {self.role}"
