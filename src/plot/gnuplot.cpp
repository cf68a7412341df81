#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "gwscan/core/error.hpp"
#include "gwscan/core/files.hpp"
#include "gwscan/core/text.hpp"
#include "plot/gnuplot_script.hpp"
#include "plot/matplotlib.hpp"
#include "query/table.hpp"

namespace gwscan {
namespace {

/// A file without a name, for one of gnuplot's standard streams.
class Stream {
 public:
  Stream() {
    if (!file_) throw RunError(fmt::format("cannot make a temporary file: {}", std::strerror(errno)));
  }
  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }
  void rewind() const { lseek(descriptor(), 0, SEEK_SET); }
  [[nodiscard]] std::string content() const {
    std::string text(static_cast<std::size_t>(lseek(descriptor(), 0, SEEK_END)), '\0');
    if (pread(descriptor(), text.data(), text.size(), 0) != std::ssize(text))
      throw RunError("cannot read gnuplot's output");
    return text;
  }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{fdopen(memfd_create("gnuplot", MFD_CLOEXEC), "r+"),
                                                        std::fclose};
};

std::string run_gnuplot(const std::string& script) {
  const std::array<Stream, 3> streams;
  print(script, streams[0].descriptor());
  streams[0].rewind();
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  for (int target = 0; const Stream& stream : streams)
    posix_spawn_file_actions_adddup2(&actions, stream.descriptor(), target++);
  std::string program = "gnuplot";
  std::string without_user_settings = "--default-settings";
  const std::array<char*, 3> arguments{program.data(), without_user_settings.data(), nullptr};
  pid_t process = 0;
  const int failure = posix_spawnp(&process, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw RunError(fmt::format("cannot start gnuplot ({}). Pictures need it; on Debian: apt-get install gnuplot-nox",
                               std::strerror(failure)));
  }
  int status = 0;
  waitpid(process, &status, 0);
  std::string picture = streams[1].content();
  if (status == 0 && !picture.empty()) return picture;
  const std::string messages = streams[2].content();
  throw RunError(
      fmt::format("gnuplot failed, and 5.4 or later with cairo is needed: {}", split(trim(messages), '\n').back()));
}

std::string type_of(const std::string& path) {
  const std::string extension = normal_name(std::filesystem::path(path).extension().string());
  if (extension == ".png" || extension == ".pdf" || extension == ".svg" || extension == ".py")
    return extension.substr(1);
  throw InputError(quote(path) + " must end in .png, .pdf or .svg; or in .py for a script");
}

}  // namespace

void require_picture_name(const std::string& path) { (void)type_of(path); }

void save_figure(const Figure& figure, const std::string& path, const Page& page) {
  const std::string type = type_of(path);
  const std::string content =
      type == "py" ? matplotlib_script(figure, page) : run_gnuplot(gnuplot_script(figure, type, page));
  Replacement replacement(path);
  print(content, replacement.descriptor());
  replacement.commit();
}

}  // namespace gwscan
