from django import template
from django.utils.translation import gettext as _

from capcomposer.publishing import attachments

register = template.Library()


@register.simple_tag
def attachment_limits() -> str:
    facts = {"types": " ".join(attachments.TYPES).upper(), "megabytes": attachments.MAX_MEGABYTES}
    return _("Accepted: %(types)s, up to %(megabytes)s MB.") % facts
