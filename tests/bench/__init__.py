# SPDX-License-Identifier: GPL-3.0-or-later
"""What the plugin costs, and what it finds."""
