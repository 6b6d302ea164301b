// Calls of member functions as messages, so that the compiler checks both ends.
#pragma once

#include <tuple>
#include <type_traits>

#include "flashover/progress.hpp"
#include "split/reply.hpp"

namespace flashover::split {

// Each of `Methods` is `Reply Worker::method(Progress&, arguments...)`.
template <auto... Methods>
class Orders {
 public:
  template <auto Method, class... Arguments>
  static Message make(const Arguments&... arguments) {
    return encoder(Method)(number_of<Method>(), arguments...);
  }

  template <auto Method>
  static bool calls(const Message& order) {
    return order.front() == number_of<Method>();
  }

  template <class Worker>
  static Reply carry_out(Worker& worker, const Message& order, Progress& progress) {
    Reader reader(order);
    const auto number = reader.take<std::uint64_t>();
    Reply reply;
    ((number == number_of<Methods>() ? void(reply = call(worker, Methods, reader, progress))
                                     : void()),
     ...);
    return reply;
  }

 private:
  template <auto Method>
  struct Tag {};

  template <auto Method>
  static consteval std::uint64_t number_of() {
    constexpr std::array kMatches = {std::is_same_v<Tag<Method>, Tag<Methods>>...};
    static_assert(std::ranges::count(kMatches, true) == 1);
    return std::ranges::find(kMatches, true) - kMatches.begin();
  }

  template <class Worker, class... Parameters>
  static auto encoder(Reply (Worker::* /*method*/)(Progress&, Parameters...)) {
    return pack<std::uint64_t, std::remove_cvref_t<Parameters>...>;
  }

  template <class Worker, class... Parameters>
  static Reply call(Worker& worker, Reply (Worker::*method)(Progress&, Parameters...),
                    [[maybe_unused]] Reader& reader, Progress& progress) {
    // Braces make the order of evaluation that of the message.
    std::tuple<std::remove_cvref_t<Parameters>...> arguments{
        reader.take<std::remove_cvref_t<Parameters>>()...};
    return std::apply([&](auto&... each) { return (worker.*method)(progress, std::move(each)...); },
                      arguments);
  }
};

}  // namespace flashover::split
