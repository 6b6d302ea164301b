#include "report/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/excerpt.hpp"
#include "report/layout.hpp"
#include "report/markup.hpp"

namespace flashover::report {
namespace {

constexpr Place kMargin = {36, 36};
constexpr double kWidth = 900;
constexpr double kSeedGrowth = 1.3;
constexpr double kArrowLength = 9;
constexpr std::size_t kMostLabelled = 60;  // With more nodes, only seeds are named.
constexpr std::size_t kMostNamedSeeds = 12;
constexpr std::size_t kLongestLabel = 16;

struct Shade {
  double least;
  std::string_view colour;
  std::string_view name;
};

// One hue, from light to dark, reads the same to every eye and in grey.
constexpr std::array<Shade, 6> kShades = {{{0, "#ffffff", "under 1%"},
                                           {0.01, "#dcebf7", "1–10%"},
                                           {0.1, "#a9cfe9", "10–25%"},
                                           {0.25, "#69aad6", "25–50%"},
                                           {0.5, "#2672b0", "50–75%"},
                                           {0.75, "#0a3466", "75–100%"}}};
constexpr std::string_view kSeedColour = "#f0a500";
constexpr double kLeastDark = 0.5;

std::string_view colour_of(double chance) {
  return std::prev(std::ranges::upper_bound(kShades, chance, {}, &Shade::least))->colour;
}

class Drawing {
 public:
  Drawing(const Story& story, const NodeSet& seeds, const Excerpt& excerpt)
      : story_(story),
        excerpt_(excerpt),
        is_small_(excerpt.nodes.size() <= kMostLabelled),
        radius_(is_small_ ? 16 : 7),
        height_(excerpt.nodes.size() <= 10 ? 360
                : is_small_                ? 540
                                           : 620),
        places_(lay_out(excerpt, Place(kWidth, height_) - 2.0 * kMargin, 3 * radius_)) {
    for (Place& place : places_) place += kMargin;
    for (const NodeId node : excerpt.nodes) {
      const auto seed = std::ranges::find(seeds, node);
      ranks_.push_back(seed == seeds.end() ? 0 : seed - seeds.begin() + 1);
      if (width_of(story.graph.names().name(node)) >= 2) has_short_names_ = false;
    }
  }

  std::string svg() const {
    std::string svg = fmt::format(
        R"(<svg class="network" viewBox="0 0 {} {}" role="img" aria-label="The network">)", kWidth,
        height_);
    for (const Excerpt::Link& link : excerpt_.links) svg += line(link);
    for (std::size_t i = 0; i < places_.size(); ++i) svg += circle(i);
    for (std::size_t i = 0; i < places_.size(); ++i) svg += label(i);
    return svg + "</svg>\n";
  }

 private:
  bool is_seed(std::size_t i) const { return ranks_[i] > 0; }
  double radius_of(std::size_t i) const { return is_seed(i) ? kSeedGrowth * radius_ : radius_; }
  std::string name_of(std::size_t i) const { return story_.graph.names().name(excerpt_.nodes[i]); }
  double chance_of(std::size_t i) const {
    return story_.profile.activation_probabilities[excerpt_.nodes[i]];
  }

  std::string line(const Excerpt::Link& link) const {
    const auto spelled = [](Place place) {
      return fmt::format("{:.0f} {:.0f}", place.real(), place.imag());
    };
    const Place heading = std::polar(1.0, arg(places_[link.to] - places_[link.from]));
    const Place tip = places_[link.to] - radius_of(link.to) * heading;
    std::string path = fmt::format("M{}L{}", spelled(places_[link.from]), spelled(tip));
    if (!link.is_mutual) {
      path += fmt::format("L{}L{}L{}", spelled(tip - heading * std::polar(kArrowLength, 0.3)),
                          spelled(tip - heading * std::polar(kArrowLength, -0.3)), spelled(tip));
    }
    const bool is_faint = !is_small_ && !link.is_branch;
    return fmt::format(R"(<path{} d="{}"/>)", is_faint ? R"( class="faint")" : "", path);
  }

  std::string circle(std::size_t i) const {
    return fmt::format(
        R"(<circle{} cx="{:.0f}" cy="{:.0f}" r="{:.3g}" fill="{}"><title>{}: {}</title></circle>)"
        "\n",
        is_seed(i) ? R"( class="seed")" : "", places_[i].real(), places_[i].imag(), radius_of(i),
        is_seed(i) ? kSeedColour : colour_of(chance_of(i)), escaped(name_of(i)),
        is_seed(i) ? fmt::format("seed {}", ranks_[i]) : percent(chance_of(i)));
  }

  // Within the circle if all names fit, or else above it.
  std::string label(std::size_t i) const {
    if (!is_small_ && (!is_seed(i) || ranks_[i] > kMostNamedSeeds)) return "";
    const std::string name = abridged(name_of(i), kLongestLabel);
    const double x = places_[i].real();
    const bool fits = is_small_ && has_short_names_;
    const bool is_dark = !is_seed(i) && chance_of(i) >= kLeastDark;
    const char* const within = is_dark ? "within dark" : "within";
    const char* const above = is_seed(i) ? "above seed" : "above";
    const double overhang = 8 * width_of(name);
    return fmt::format(R"(<text class="{}" x="{:.0f}" y="{:.0f}">{}</text>)", fits ? within : above,
                       fits ? x : std::clamp(x, overhang, kWidth - overhang),
                       places_[i].imag() - (fits ? 0 : radius_of(i) + 4), escaped(name));
  }

  const Story& story_;
  const Excerpt& excerpt_;
  bool is_small_;
  bool has_short_names_ = true;
  double radius_;
  double height_;
  std::vector<Place> places_;
  std::vector<std::size_t> ranks_;  // From 1 for seeds, and 0 for the others.
};

std::string key() {
  const auto item = [](std::string_view colour, std::string_view name) {
    return fmt::format(R"(<li><i style="background:{}"></i>{}</li>)", colour, name);
  };
  std::string items = item(kSeedColour, "seed");
  for (const Shade& shade : kShades) items += item(shade.colour, shade.name);
  return fmt::format("<ul class=\"key\">{}</ul>\n", items);
}

std::string caption(const Story& story, const Excerpt& excerpt, std::size_t seeds) {
  std::string text = "The whole network.";
  if (excerpt.seed_count > 0) {
    text = fmt::format(
        "{} of {} nodes: {}, each with a sample of its surroundings that runs from the likeliest "
        "to be reached to the least likely.",
        excerpt.nodes.size(), whole(story.graph.node_count()),
        excerpt.seed_count == seeds ? "the seeds"
                                    : fmt::format("the first {} seeds", excerpt.seed_count));
  }
  text += story.question().horizon > 0
              ? " The shade is the share of steps at which a node is active."
              : " The shade is the chance that a node becomes active.";
  if (!std::ranges::all_of(excerpt.links, &Excerpt::Link::is_mutual)) {
    text += " A line without an arrow works both ways.";
  }
  if (!excerpt.has_all_links) text += " The lightest arcs are left out.";
  return text + " Point at a node for its name and figure.";
}

}  // namespace

NodeSet seeded_nodes(const Story& story) {
  NodeSet nodes;
  std::vector<bool> is_listed(story.graph.node_count());
  for (const Seed& seed : story.comparison.leader().selection.seeds) {
    const NodeId node = story.diffusion.sites().node_of(seed.node);
    if (!is_listed[node]) nodes.push_back(node);
    is_listed[node] = true;
  }
  return nodes;
}

std::string network_figure(const Story& story) {
  const NodeSet seeds = seeded_nodes(story);
  const Excerpt excerpt = excerpt_of(story.graph, seeds, story.profile.activation_probabilities);
  if (excerpt.nodes.empty()) return "<p>Without seeds there are no surroundings to draw.</p>\n";
  return fmt::format("<figure id=\"network\">{}{}<figcaption>{}</figcaption></figure>\n",
                     Drawing(story, seeds, excerpt).svg(), key(),
                     caption(story, excerpt, seeds.size()));
}

}  // namespace flashover::report
