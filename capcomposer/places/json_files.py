import json
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from capcomposer.intake import limits


def parse_json(text: str) -> Any:
    """An uploaded file's content. Parsing takes many times its size, so that is judged first."""
    limits.check_vertices(max((text.count("[") + text.count("{")) // 2, text.count(",") // 5))
    try:
        return json.loads(text, parse_constant=lambda word: None)
    except (ValueError, RecursionError) as error:
        message = _("This is not a JSON file, or it is damaged at line %(line)d.")
        raise ValidationError(message, "damaged", {"line": getattr(error, "lineno", 1)}) from error
