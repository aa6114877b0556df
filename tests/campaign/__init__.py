# SPDX-License-Identifier: GPL-3.0-or-later
"""Long runs that try to break `annotate` and `verify`."""
