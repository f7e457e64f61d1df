from django.urls import path

from .board import paste
from .board import views as board
from .views import cap_file, compose, home, review, sent

_BOARD = "board/<slug:agency_key>/<slug:family>/"

app_name = "alerts"
urlpatterns = [
    path("", home.home, name="home"),
    path("pulse/", home.pulse, name="pulse"),
    path("training/", home.training, name="training"),
    path("compose/<slug:agency_key>/<slug:profile_key>/", compose.new, name="compose"),
    path("drafts/<uuid:draft_id>/", review.draft_page, name="draft"),
    path("drafts/<uuid:draft_id>/edit/", compose.edit, name="edit"),
    path("alerts/<path:identifier>/follow-up/", sent.follow_up, name="follow_up"),
    path("alerts/<path:identifier>/", sent.alert_page, name="alert"),
    path("cap-file/", cap_file.open_file, name="cap_file"),
    path(f"{_BOARD}paste/", paste.paste_page, name="board_paste"),
    path("board-template.<slug:kind>", paste.template, name="board_template"),
    path(_BOARD, board.board_page, name="board"),
    path(f"{_BOARD}summary/", board.summary, name="board_summary"),
    path(f"{_BOARD}townships/<slug:code>/", board.townships, name="board_townships"),
]
