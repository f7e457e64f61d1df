"""The pages of the audit trail. They are here because `audit` knows nothing of roles."""
