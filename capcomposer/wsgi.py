import gc
import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "capcomposer.settings")
application = get_wsgi_application()

# With the default of 700, collections during a request take a twentieth of its time.
gc.set_threshold(10_000)
