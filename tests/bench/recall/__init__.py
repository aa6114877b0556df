# SPDX-License-Identifier: GPL-3.0-or-later
"""How many removed guards the plugin notices: see docs/recall.md."""
