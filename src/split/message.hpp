// Values as words, to pass between threads or between ranks that run the same program.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <ranges>
#include <span>
#include <tuple>
#include <type_traits>

#include "flashover/error.hpp"
#include "support/buffer.hpp"

namespace flashover::split {

using Message = Buffer<std::uint64_t>;

// A struct that owns memory gets a specialisation whose `of(value)` ties its members.
template <class T>
struct Fields;

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

template <class T>
concept List = requires(T list) {
  list.resize(0);
};

template <class T>
concept Optional = requires(T maybe) {
  maybe.has_value();
};

constexpr std::size_t words_for(std::size_t bytes) { return (bytes + 7) / 8; }

inline void put_bytes(Message& message, const void* from, std::size_t bytes) {
  if (bytes == 0) return;
  const std::size_t place = message.size();
  message.resize(place + words_for(bytes));
  message.back() = 0;
  std::memcpy(&message[place], from, bytes);
}

template <class T>
void put(Message& message, const T& value) {
  if constexpr (Plain<T>) {
    put_bytes(message, &value, sizeof value);
  } else if constexpr (Optional<T>) {
    put(message, value.has_value());
    if (value) put(message, *value);
  } else if constexpr (!List<T>) {
    std::apply([&](const auto&... field) { (put(message, field), ...); }, Fields<T>::of(value));
  } else if constexpr (Plain<typename T::value_type>) {
    message.push_back(value.size());
    put_bytes(message, value.data(), value.size() * sizeof(typename T::value_type));
  } else {
    message.push_back(value.size());
    for (const auto& item : value) put(message, item);
  }
}

template <class... Values>
Message pack(const Values&... values) {
  Message message;
  (put(message, values), ...);
  return message;
}

// Takes values from a message, in the order and of the types in which they were put.
class Reader {
 public:
  explicit Reader(const Message& message) : rest_(message) {}

  template <class T>
  T take() {
    if constexpr (Plain<T>) {
      std::array<std::byte, sizeof(T)> bytes{};
      take_bytes(bytes.data(), bytes.size());
      return std::bit_cast<T>(bytes);
    } else if constexpr (Optional<T>) {
      return take<bool>() ? T(take<typename T::value_type>()) : T();
    } else if constexpr (List<T>) {
      return take_list<T>();
    } else {
      T value;
      std::apply([this]<class... F>(F&... field) { ((field = this->take<F>()), ...); },
                 Fields<T>::of(value));
      return value;
    }
  }

 private:
  template <class T>
  T take_list() {
    using Item = std::ranges::range_value_t<T>;
    T list;
    list.resize(take<std::uint64_t>());
    if constexpr (Plain<Item>) {
      take_bytes(list.data(), list.size() * sizeof(Item));
    } else {
      for (Item& item : list) item = take<Item>();
    }
    return list;
  }

  void take_bytes(void* to, std::size_t bytes) {
    if (bytes > rest_.size_bytes()) throw Error("a message between workers is cut short");
    if (bytes > 0) std::memcpy(to, rest_.data(), bytes);
    rest_ = rest_.subspan(words_for(bytes));
  }

  std::span<const std::uint64_t> rest_;
};

}  // namespace flashover::split
