from django.urls import path
from django.views.generic import TemplateView
from django.views.i18n import set_language

from capcomposer.accounts.access import public

app_name = "site"
urlpatterns = [
    path("language/", public(set_language), name="language"),
    path("guide/", public(TemplateView.as_view(template_name="site/guide.html")), name="guide"),
]
