from django.urls import path

from capcomposer.urls import urlpatterns as product

from .faults import routes

urlpatterns = [
    path("run/set-up", routes.set_up),
    path("run/release", routes.release),
    *product,
]
