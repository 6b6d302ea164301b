#include "report/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace flashover::report {
namespace {

constexpr int kRounds = 300;
constexpr int kSpacingRounds = 40;
constexpr double kGravity = 0.35;
constexpr double kTiny = 1e-9;
constexpr double kGoldenAngle = 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);

double length_of(Place offset) { return std::sqrt(std::norm(offset)) + kTiny; }

// A sunflower's spiral, on which no two coincide. The far end of a branch starts by its near end.
std::vector<Place> first_places(const Excerpt& excerpt) {
  const auto size = static_cast<double>(excerpt.nodes.size());
  const double pitch =
      excerpt.seed_count == 0 ? 1 : 2 * std::sqrt(size / static_cast<double>(excerpt.seed_count));
  std::vector<Place> places;
  places.reserve(excerpt.nodes.size());
  for (std::size_t i = 0; i < excerpt.nodes.size(); ++i) {
    const auto turn = static_cast<double>(i);
    places.push_back(std::polar(pitch * std::sqrt(turn + 0.5), kGoldenAngle * turn));
  }
  for (const Excerpt::Link& link : excerpt.links) {
    if (link.is_branch) places[link.to] = places[link.from] + std::polar(1.0, arg(places[link.to]));
  }
  return places;
}

// Links between well-linked nodes pull less, or dense parts would collapse into blots.
std::vector<double> pulls_of(const Excerpt& excerpt) {
  std::vector<double> degrees(excerpt.nodes.size());
  for (const Excerpt::Link& link : excerpt.links) {
    ++degrees[link.from];
    ++degrees[link.to];
  }
  std::vector<double> pulls;
  for (const Excerpt::Link& link : excerpt.links) {
    const double share = 1 / std::min(degrees[link.from], degrees[link.to]);
    if (link.is_branch) {
      pulls.push_back(link.from < excerpt.seed_count ? 0.25 : 1);  // Room for a seed's name.
    } else {
      pulls.push_back(excerpt.seed_count == 0 ? 2 * share : 0.05 * share);
    }
  }
  return pulls;
}

void settle(const Excerpt& excerpt, double aspect, std::vector<Place>& places) {
  const std::vector<double> pulls = pulls_of(excerpt);
  std::vector<Place> forces(places.size());
  for (int round = 0; round < kRounds; ++round) {
    for (std::size_t a = 0; a < places.size(); ++a) {
      forces[a] = -kGravity * Place(places[a].real(), aspect * places[a].imag());
      for (std::size_t b = 0; b < a; ++b) {
        const Place offset = places[a] - places[b];
        const Place push = offset / (std::norm(offset) + kTiny);
        forces[a] += push;
        forces[b] -= push;
      }
    }
    for (std::size_t i = 0; i < pulls.size(); ++i) {
      const Excerpt::Link& link = excerpt.links[i];
      const Place offset = places[link.to] - places[link.from];
      const Place pull = pulls[i] * length_of(offset) * offset;
      forces[link.from] += pull;
      forces[link.to] -= pull;
    }
    const double longest_move = 4 * std::pow(0.002, static_cast<double>(round) / kRounds);
    for (std::size_t a = 0; a < places.size(); ++a) {
      places[a] += forces[a] * std::min(1.0, longest_move / length_of(forces[a]));
    }
  }
}

// Lays the longest extent level, and stretches the drawing to fill the box.
void fit(Place corner, std::vector<Place>& places) {
  Place moment = 0;
  for (const Place place : places) moment += place * place;
  for (Place& place : places) place *= std::polar(1.0, -arg(moment) / 2);
  Place low = places.front();
  Place high = low;
  for (const Place place : places) {
    low = {std::min(low.real(), place.real()), std::min(low.imag(), place.imag())};
    high = {std::max(high.real(), place.real()), std::max(high.imag(), place.imag())};
  }
  const double across = corner.real() / (high.real() - low.real() + kTiny);
  const double down = corner.imag() / (high.imag() - low.imag() + kTiny);
  const double most = 1.6 * std::min(across, down);  // More would distort it.
  for (Place& place : places) {
    const Place offset = place - (low + high) / 2.0;
    place = corner / 2.0 +
            Place(offset.real() * std::min(across, most), offset.imag() * std::min(down, most));
  }
}

void keep_apart(Place corner, double gap, std::vector<Place>& places) {
  for (int round = 0; round < kSpacingRounds; ++round) {
    for (std::size_t a = 0; a < places.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const Place offset = places[a] - places[b];
        const Place push = offset * std::max(gap / length_of(offset) - 1, 0.0) / 2.0;
        places[a] += push;
        places[b] -= push;
      }
    }
    for (Place& place : places) {
      place = {std::clamp(place.real(), 0.0, corner.real()),
               std::clamp(place.imag(), 0.0, corner.imag())};
    }
  }
}

}  // namespace

std::vector<Place> lay_out(const Excerpt& excerpt, Place corner, double gap) {
  std::vector<Place> places = first_places(excerpt);
  settle(excerpt, corner.real() / corner.imag(), places);
  fit(corner, places);
  keep_apart(corner, gap, places);
  return places;
}

}  // namespace flashover::report
