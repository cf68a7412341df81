#include <fmt/format.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "analysis.hpp"
#include "config/config.hpp"
#include "core/overheard.hpp"
#include "gwscan/core/build.hpp"
#include "gwscan/core/clock.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "results.hpp"

// gwscan._native; gwscan/_native.pyi describes it. Arrays leave as bytearrays, so that it runs with any NumPy.

namespace gwscan {
namespace {

namespace py = pybind11;

constexpr double max_result_bytes = 8e9;
constexpr double poll_interval_seconds = 0.1;  // Taking the GIL from a busy thread costs 5 ms.

/// A message may quote a file's name, which need not be UTF-8.
py::str text_of(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

template <typename Items, typename Convert>
py::list list_of(const Items& items, const Convert& convert) {
  py::list list;
  for (const auto& item : items) list.append(convert(item));
  return list;
}

py::list described(const std::vector<Contents::Column>& columns) {
  return list_of(columns, [](const auto& column) { return py::make_tuple(column.name, column.help, column.units); });
}

/// Its pages are not touched until they are filled.
template <typename Number>
std::span<Number> add_array(py::list& arrays, std::size_t size) {
  PyObject* bytes = PyByteArray_FromStringAndSize(nullptr, static_cast<Py_ssize_t>(size * sizeof(Number)));
  if (bytes == nullptr) throw py::error_already_set();
  arrays.append(py::reinterpret_steal<py::object>(bytes));
  return {reinterpret_cast<Number*>(PyByteArray_AsString(bytes)), size};
}

/// A config that has been read.
struct Problem {
  explicit Problem(Config read) : config(std::move(read)), schema(config.scan) {
    if (schema.archive_bytes() > max_result_bytes) {
      throw InputError(fmt::format("the results would take {}, and solve holds at most {}; use gwscan run",
                                   byte_size(schema.archive_bytes()), byte_size(max_result_bytes)));
    }
  }

  Config config;
  Schema schema;
};

template <typename Read>
std::unique_ptr<Problem> read_problem(const Read& read) {
  const py::gil_scoped_release released;
  std::vector<std::string> said;
  const Overheard overheard(said);
  auto problem = std::make_unique<Problem>(read());
  problem->config.warnings.insert(problem->config.warnings.begin(), said.begin(), said.end());
  return problem;
}

py::tuple solve(const Problem& problem, const py::function& check) {
  const Schema& schema = problem.schema;
  const std::size_t modes = schema.point_count() * schema.mode_count();
  py::list arrays;
  const ResultArrays results{add_array<double>(arrays, schema.contents().point_columns.size() * schema.point_count()),
                             add_array<double>(arrays, schema.contents().mode_columns.size() * modes),
                             add_array<std::uint8_t>(arrays, schema.point_count()),
                             add_array<std::uint8_t>(arrays, modes),
                             add_array<float>(arrays, schema.curve_numbers() * schema.point_count())};
  Stopwatch since_check;
  const Poll poll = [&] {
    if (!since_check.lap(poll_interval_seconds)) return;
    const py::gil_scoped_acquire held;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    check();
  };
  std::vector<std::string> warnings;
  {
    const py::gil_scoped_release released;
    warnings = solve_scan(problem.config.scan, schema, results, poll);
  }
  return py::make_tuple(arrays, list_of(warnings, text_of));
}

void define_problem(py::module_& module) {
  const auto models = [](const Problem& self) {
    return list_of(self.schema.contents().models,
                   [](const auto& model) { return py::make_tuple(text_of(model.label), model.points); });
  };
  const auto statuses = [](const Problem& self) {
    return list_of(self.schema.contents().statuses, [](const auto& status) { return text_of(status.name); });
  };
  py::class_<Problem>(module, "Problem")
      .def("models", models)
      .def("statuses", statuses)
      .def("curves",
           [](const Problem& self) {
             return list_of(self.schema.contents().curves,
                            [](const auto& curve) { return py::make_tuple(curve.source, curve.knots); });
           })
      .def("point_columns", [](const Problem& self) { return described(self.schema.contents().point_columns); })
      .def("mode_columns", [](const Problem& self) { return described(self.schema.contents().mode_columns); })
      .def("resolved_config", [](const Problem& self) { return text_of(resolved_yaml(self.config.scan)); })
      .def("warnings", [](const Problem& self) { return list_of(self.config.warnings, text_of); })
      .def("solve", solve);
}

void define_module(py::module_& module) {
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      PyErr_SetObject(PyExc_ValueError, text_of(error.what()).ptr());
    }
  });
  define_problem(module);
  define_analysis(module);

  module.def("load", [](const std::string& path) { return read_problem([&] { return load_config(path); }); });
  module.def("parse", [](const std::string& text, const std::string& name) {
    return read_problem([&] { return parse_config(text, name); });
  });
  module.attr("version") = text_of(this_build().version);
  module.attr("commit") = text_of(this_build().commit);
  module.attr("libraries") = text_of(this_build().libraries);
}

}  // namespace
}  // namespace gwscan

PYBIND11_MODULE(_native, module) { gwscan::define_module(module); }
