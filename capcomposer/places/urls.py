from django.urls import path

from .views import files, maps, picking, saved, shapes, stations

app_name = "places"
urlpatterns = [
    path("places/search/", picking.search, name="search"),
    path("places/villages/", picking.villages, name="villages"),
    path("places/rail/", picking.rail_network, name="rail_network"),
    path("places/span/", picking.span, name="span"),
    path("places/check/", shapes.check_shapes, name="check_shapes"),
    path("places/read/", files.read_areas, name="read_areas"),
    path("places/areas.csv", files.area_template, {"kind": "csv"}, name="csv_template"),
    path("places/areas.xlsx", files.area_template, {"kind": "xlsx"}, name="xlsx_template"),
    path("places/of/<slug:agency_key>/map/", maps.map_data, name="map_data"),
    path("places/of/<slug:agency_key>/overlays/<int:pk>/", maps.overlay, name="overlay"),
    path("places/of/<slug:agency_key>/areas/", saved.area_library, name="area_library"),
    path("manage/<slug:agency_key>/maps/", maps.map_settings, name="map_settings"),
    path("manage/<slug:agency_key>/areas/", saved.saved_areas, name="saved_areas"),
    path("site/stations/", stations.stations, name="stations"),
]
