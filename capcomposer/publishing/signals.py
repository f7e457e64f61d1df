from django.dispatch import Signal

# Sent with `delivery`, outside any transaction, when one fails for good, expires unsent or
# starts to stall. `delivery.state` tells which.
delivery_failed = Signal()
