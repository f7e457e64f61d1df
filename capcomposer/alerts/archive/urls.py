from django.urls import path

from . import views

app_name = "archive"
urlpatterns = [
    path("archive/", views.search_page, name="search"),
    path("archive/figures/", views.figures_page, name="figures"),
    path("archive/events/<path:identifier>.zip", views.event_zip, name="event"),
]
