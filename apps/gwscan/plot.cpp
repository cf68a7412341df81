#include "plot/plot.hpp"

#include <algorithm>

#include "criteria.hpp"

namespace gwscan {
namespace {

Page read_page(const Arguments& arguments) {
  const std::vector<double> size = arguments.numbers("--size");
  if (size.size() > 2 || std::ranges::any_of(size, [](double inches) { return !(inches >= 1 && inches <= 50); }))
    throw InputError("--size is a width, or a width and a height, each from 1 to 50 inches, as in 3.4,3");
  const Page page{size.empty() ? Page{}.width : size[0], size.size() == 2 ? size[1] : not_a_number,
                  arguments.number("--font-size", Page{}.font_size)};
  if (!(page.font_size >= 4 && page.font_size <= 40)) throw InputError("--font-size must be from 4 to 40 points");
  return page;
}

ExitCode plot(const Arguments& arguments) {
  const std::string path = arguments.text("--output");
  require_picture_name(path);
  const Page page = read_page(arguments);
  const Plot request{.where = arguments.all("--where"),
                     .x = arguments.text("--x"),
                     .y = arguments.text("--y"),
                     .z = arguments.text("--z"),
                     .colour_by = arguments.text("--colour-by"),
                     .ratio = arguments.has("--ratio"),
                     .ratio_to = arguments.all("--ratio-to"),
                     .criteria = read_criteria(arguments, true),
                     .neff_bound = arguments.has("--neff-bound"),
                     .bounds = arguments.has("--bounds"),
                     .asymptotes = arguments.has("--asymptotes"),
                     .snr_levels = arguments.numbers("--snr"),
                     .x_range = arguments.numbers("--x-range"),
                     .y_range = arguments.numbers("--y-range")};
  save_figure(make_plot(ArchiveReader(arguments.all("archive")), request), path, page);
  return ExitCode::finished;
}

}  // namespace

Command plot_command() {
  return {
      "plot", "Draw spectra, observables or a map of what is allowed",
      "gwscan plot paper.h5 --asymptotes --ratio -o paper.pdf",
      with_criteria_options(
          {archives_option(),
           {"-o,--output", "FILE", "A .png, .pdf or .svg; or a .py, for a matplotlib script to edit",
            Option::Kind::required},
           where_option(),
           {"--x", "COLUMN", "Default: frequency_hz"},
           {"--y", "COLUMN", "Default: today's total Omega h^2. With --x n_s --y r, the CMB's contours are drawn too"},
           {"--z", "COLUMN",
            "Colour a map of x and y by this column. --z allowed shows what is excluded, and what is detectable"},
           {"--color-by,--colour-by", "COLUMN", "Colour the curves or dots by this column"},
           {"--ratio", "", "Add a panel of ratios to the first spectrum", Option::Kind::flag},
           {"--ratio-to", "CONDITIONS", "Add a panel of ratios to the spectrum that these conditions select",
            Option::Kind::repeated},
           {"--snr", "NUMBERS", "The contours of SNR on a map (default 1)", Option::Kind::repeated},
           {"--bounds", "", "Draw the bounds from the CMB, Delta N_eff and LVK, and NANOGrav's signal",
            Option::Kind::flag},
           {"--neff-bound", "", "Draw the bound from Delta N_eff", Option::Kind::flag},
           {"--asymptotes", "", "Draw the plateau formula and the Boltzmann power law", Option::Kind::flag},
           {"--size", "WIDTH,HEIGHT", "In inches; the height may be left out (default 7)"},
           {"--font-size", "POINTS", "The size of the text (default 10)"},
           {"--x-range", "LOW,HIGH", "Fix the horizontal axis"},
           {"--y-range", "LOW,HIGH", "Fix the vertical axis"}}),
      plot};
}

}  // namespace gwscan
