"""What the package raises."""


class Error(Exception):
    """Any error of facbench's own. Its message is the command line's."""


class InputError(Error, ValueError):
    """Bad input, for which the command line exits with status 2."""


class Failure(Error, RuntimeError):
    """A mechanism's illegal answer, or a failure of the system: the command line's status 3."""


class Notice(UserWarning):
    """A remark that is no result and no error."""
