from libc.stdint cimport int8_t

cdef extern from "kernels.h" nogil:
    ctypedef struct Kernels:
        const char* name
        int group, offset, number_size
        void round_row(int, const float*, int8_t*) noexcept nogil
        void add_scaled(int, float*, const float*, float) noexcept nogil
        void add_rows(int, float*, const float*, int, const int*) noexcept nogil
        void add_bytes(int, float*, const int8_t*, float) noexcept nogil
        void add_shortfall(int, float*, const float*, float, float) noexcept nogil
        float dot(int, const float*, const float*) noexcept nogil
        void lstm_forward(int, int, const float*, const float*, float*, const float*, float*, float*,
                          float*) noexcept nogil
        void lstm_backward(int, int, float*, const float*, const float*, const float*, const float*,
                           float*) noexcept nogil

cdef const Kernels* kernels() noexcept nogil
