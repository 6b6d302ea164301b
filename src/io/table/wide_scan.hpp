// Reads the cells of a line several bytes at a time.
#pragma once

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <bit>
#include <cstdint>
#include <cstring>

#include "io/name_table.hpp"
#include "text/strings.hpp"

namespace flashover {

inline constexpr std::uint64_t kEachByte = 0x0101010101010101;

inline std::uint64_t eight_bytes(const char* at) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  return bytes;
}

// run_length() gives how many of the kLongestRun bytes at `at` come before the first control
// character or `separator`.
#ifdef __SSE2__
inline constexpr int kLongestRun = 16;

inline int run_length(const char* at, char separator) {
  const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
  const __m128i high_bits = _mm_and_si128(bytes, _mm_set1_epi8(-' '));
  const __m128i stops = _mm_or_si128(_mm_cmpeq_epi8(high_bits, _mm_setzero_si128()),
                                     _mm_cmpeq_epi8(bytes, _mm_set1_epi8(separator)));
  return std::countr_zero(static_cast<unsigned>(_mm_movemask_epi8(stops)) | 1U << kLongestRun);
}
#else
inline constexpr int kLongestRun = 8;

inline int run_length(const char* at, char separator) {
  const std::uint64_t bytes = eight_bytes(at);
  const std::uint64_t others = bytes ^ static_cast<unsigned char>(separator) * kEachByte;
  const std::uint64_t stops =
      ((bytes - ' ' * kEachByte) & ~bytes) | ((others - kEachByte) & ~others);
  return std::countr_zero(stops & 0x80 * kEachByte) / 8;
}
#endif

// Reads a plain number of up to 9 digits, the first 8 at once and without a branch on their
// count. Gives kSpelled for anything else. 10 bytes at `at` must be readable.
inline NameKey take_number(const char*& at) {
  std::uint64_t digits = eight_bytes(at) ^ '0' * kEachByte;
  const std::uint64_t others = (digits | (digits + 0x76 * kEachByte)) & 0x80 * kEachByte;
  const int length = std::countr_zero(others) / 8;
  if (length == 0 || (*at == '0' && length > 1)) return kSpelled;
  digits <<= 64 - 8 * length;
  digits = (digits * (10 << 8 | 1)) >> 8 & 0x00FF00FF00FF00FF;
  digits = (digits * (100 << 16 | 1)) >> 16 & 0x0000FFFF0000FFFF;
  const auto number = static_cast<NameKey>((digits * (10000ULL << 32 | 1)) >> 32);
  at += length;
  return length == 8 && is_digit(*at) ? 10 * number + (*at++ - '0') : number;
}

}  // namespace flashover
