# SPDX-License-Identifier: GPL-3.0-or-later
cmake_minimum_required(VERSION 3.13)
project(project C)
add_executable(program main.c north/share.c south/share.c)
