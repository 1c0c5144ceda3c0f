"""What the widgets observe: the session, the selection and running jobs."""
