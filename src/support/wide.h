/* Integers that hold the product of two 64-bit ones. */
#pragma once

__extension__ typedef __int128 fb_wide;
__extension__ typedef unsigned __int128 fb_unsigned_wide;
