from django.urls import path

from . import views

app_name = "audit"
urlpatterns = [
    path("manage/<slug:agency_key>/audit/", views.agency_trail, name="trail"),
    path("site/audit/", views.site_trail, name="site_trail"),
]
