from django.dispatch import Signal

# Sent with `agency` inside the transaction that creates it, for the layers above to furnish it.
agency_created = Signal()
