// The style sheet of a report.
#pragma once

#include <string_view>

namespace flashover::report {

inline constexpr std::string_view kStyle = R"(
:root { color-scheme: only light; }
* { box-sizing: border-box; }
body {
  max-width: 60rem; margin: 0 auto; padding: 1.5rem 1rem; background: #fff; color: #1c2128;
  font: 1rem/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word;
}
h1 { margin: 0; font-size: 1.7rem; line-height: 1.25; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.1rem; }
figure { margin: 0; break-inside: avoid; }
svg { display: block; width: 100%; height: auto; }
figcaption, .aside { margin: 0.4rem 0 0; color: #535c66; font-size: 0.875rem; }
footer.aside { margin-top: 2rem; }
summary { padding: 0.2rem 0; cursor: pointer; }
.name { font-weight: 600; }
.divider { margin: 2rem 0 0; padding-top: 1rem; border-top: 1px solid #d5dae0; }
.pair {
  display: grid; column-gap: 2rem;
  grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
}
.pair svg { max-width: 32rem; }

#summary { margin-top: 1.2rem; padding: 0.2rem 1.1rem; border-radius: 8px; background: #f0f6fb; }
#answer { margin: 0.8rem 0; font-size: 1.3rem; line-height: 1.35; }
#summary p + p { margin: 0.8rem 0; }
#notes { padding-left: 1.2rem; font-size: 0.875rem; }

.scroll { overflow: auto; }
.scroll:has(.seeds) { max-height: 23rem; }
details .scroll { max-width: 30rem; margin-bottom: 1rem; }
table { width: 100%; border-spacing: 0; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3rem 0.5rem; border-bottom: 1px solid #e3e7eb; text-align: right; }
td { white-space: nowrap; }
th { position: sticky; top: 0; border-color: #8a939c; background: #fff; vertical-align: bottom; }
small { color: #535c66; }
:is(.results, .reached) tr > :first-child, .seeds tr > :nth-child(2) {
  min-width: 5.5rem; text-align: left; white-space: normal; overflow-wrap: anywhere;
}
.seeds tr > :first-child { width: 1%; color: #535c66; }

.network path { fill: #9aa4ae; stroke: #9aa4ae; }
.network .faint { opacity: 0.35; }
.network circle { stroke: #55616d; }
.network circle.seed { stroke: #1c2128; stroke-width: 2; }
.network text { font-size: 14px; text-anchor: middle; fill: #1c2128; pointer-events: none; }
.network .within { dominant-baseline: central; }
.network .dark { fill: #fff; }
.network .above { paint-order: stroke; stroke: #fff; stroke-width: 4; stroke-linejoin: round; }
.network text.seed { font-weight: 700; }
.key {
  display: flex; flex-wrap: wrap; justify-content: center; gap: 0.2rem 1rem;
  margin: 0.4rem 0; padding: 0; font-size: 0.875rem; list-style: none;
}
.key i {
  display: inline-block; width: 0.9rem; height: 0.9rem; margin-right: 0.3rem;
  border: 1px solid #55616d; border-radius: 50%; vertical-align: -0.1rem;
}

pre { padding: 0.7rem 1rem; border-radius: 8px; background: #f3f4f6; white-space: pre-wrap; }
dl { display: grid; grid-template-columns: auto 1fr; gap: 0 1rem; font-size: 0.875rem; }
dd { margin: 0; overflow-wrap: anywhere; }

@media (max-width: 36rem) {
  h1 { font-size: 1.35rem; }
  #answer { font-size: 1.1rem; }
  th, td { padding: 0.3rem; font-size: 0.8rem; }
  small { display: block; }
  .network text { font-size: 22px; }
  .network text.seed { font-size: 28px; }
}
@media print {
  .scroll:has(.seeds) { max-height: none; }
  .key i { print-color-adjust: exact; }
}
)";

}  // namespace flashover::report
