! SPDX-License-Identifier: GPL-3.0-or-later
! Descriptors, lower bounds, strings and contained procedures raise no alarm and break no fact.
! { dg-do run }
! { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" "-O2 -flto" }
program unharmed
  implicit none
  type record
    integer, allocatable :: values(:)
    character(len=5) :: label
  end type
  type(record) :: item
  integer :: weights(-1:2) = (/ 1, 2, 3, 4 /)
  integer :: i, total
  allocate(item%values(-1:2))
  item%label = 'ab'
  do i = -1, 2
    item%values(i) = 12 / weights(i) + modulo(i, 2)
  end do
  total = 0
  call add(item%values, size(item%values))
  if (total /= 27 .or. len_trim(item%label) /= 2) error stop
contains
  subroutine add(values, count)
    integer, intent(in) :: count, values(*)
    total = total + sum(values(1:count))
  end subroutine
end program
