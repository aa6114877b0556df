! SPDX-License-Identifier: GPL-3.0-or-later
! A LOGICAL carries any integer through TRANSFER and back. Once this is inlined, GCC 16
! loses the value even without the plugin.
! { dg-do run }
! { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fno-inline -fplugin-arg-ipa-annotate" }
program round_trip
  implicit none
  logical :: carrier(1)
  carrier(1) = transfer(command_argument_count() + 42, .true.)
  call unpack(carrier)
contains
  subroutine unpack(carried)
    logical :: carried(1)
    integer :: values(1)
    values = transfer(carried, values)
    if (values(1) /= 42) stop 1
  end subroutine
end
