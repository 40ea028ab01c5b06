cpdef str shape(str form)
