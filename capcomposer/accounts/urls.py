from django.urls import include, path

from .views import agencies, own, people, sign_in, trail

_MANAGE = "manage/<slug:agency_key>/"

_accounts = [
    path("sign-in/", sign_in.sign_in, name="sign_in"),
    path("sign-in/code/", sign_in.second_step, name="second_step"),
    path("sign-out/", sign_in.sign_out, name="sign_out"),
    path("welcome/<int:user_id>/<slug:token>/", sign_in.welcome, name="welcome"),
    path("setup/<slug:code>/", sign_in.first_run, name="setup"),
    path("me/", own.me, name="me"),
    path("me/two-step/", own.enrol, name="enrol"),
    path(f"{_MANAGE}members/", people.member_list, name="members"),
    path(f"{_MANAGE}members/<int:user_id>/", people.member_page, name="member"),
    path(f"{_MANAGE}details/", agencies.agency_page, name="agency"),
    path(f"{_MANAGE}tokens/", agencies.token_list, name="tokens"),
    path(f"{_MANAGE}tokens/<int:token_id>/revoke/", agencies.revoke_token, name="revoke_token"),
    path("site/agencies/", agencies.agency_list, name="agencies"),
]
# The trail's pages are here because `audit` knows nothing of roles.
_audit = [
    path(f"{_MANAGE}audit/", trail.agency_trail, name="trail"),
    path("site/audit/", trail.site_trail, name="site_trail"),
]

urlpatterns = [path("", include((_accounts, "accounts"))), path("", include((_audit, "audit")))]
