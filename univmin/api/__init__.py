"""The public names. Only this layer knows both a record and its exports."""

import sys

from univmin.api.terminal import keep_print_from_raising

keep_print_from_raising(sys.stdout)
