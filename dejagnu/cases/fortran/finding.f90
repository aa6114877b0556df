! SPDX-License-Identifier: GPL-3.0-or-later
! The checks are on in Fortran, though their options belong to C.
integer function ratio(a, b)
  integer :: a, b
  ratio = a / b ! { dg-message "CWE-369" "" { target *-*-* } 0 }
end function

integer function broken(n)
  integer :: n, ratio
  broken = ratio(n, 0)
end function
