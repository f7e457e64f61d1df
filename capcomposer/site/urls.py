from django.urls import path
from django.views.i18n import set_language

from capcomposer.accounts.access import public

from . import guide

app_name = "site"
urlpatterns = [
    path("language/", public(set_language), name="language"),
    path("guide/", guide.page, name="guide"),
]
