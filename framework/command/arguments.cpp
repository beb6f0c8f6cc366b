#include "command/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cstdio>
#include <pipeworth/nearest.hpp>

#include "base/diagnostic.hpp"
#include "text/numbers.hpp"

namespace pipeworth {
namespace {

std::uint64_t whole_number_option(const std::string& option, const std::string& text, std::uint64_t least,
                                  std::uint64_t most) {
    const auto number = parse_whole<std::uint64_t>(text);
    if (number && *number >= least && *number <= most) return *number;
    throw InputError({}, option + " takes a whole number from " + std::to_string(least) + " to " +
                             std::to_string(most) + ", not '" + text + "'");
}

class Grammar {
public:
    explicit Grammar(Arguments& arguments) : arguments_(arguments) {
        app_.set_version_flag("--version", "pipeworth " PIPEWORTH_VERSION, "Print the version");
        app_.allow_extras();
        app_.footer("Exit status: 0 done; 1 a model could not compute its answer; 2 bad input or usage.");
        add_shared_options(app_);
        add_run(command(app_, "run", "Run a study and print its results", Command::run));
        add_study(command(app_, "check", "Find every fault that shows without computing", Command::check));
        CLI::App& models = command(app_, "models", "List the model types, or describe one", Command::models);
        models.add_option("TYPE", arguments_.subject, "A model type");
        models.add_flag("--markdown", arguments_.markdown, "Describe it in Markdown tables");
        command(app_, "schema", "Print a JSON Schema of studies, for editors", Command::schema);
        add_subject(command(app_, "init", "Print a small working study of one type", Command::init), "TYPE",
                    "A model type");
        CLI::App& plugin = *app_.add_subcommand("plugin", "List, start or test plugins");
        command(plugin, "list", "Show what was loaded, and what was skipped and why", Command::plugin_list);
        add_subject(command(plugin, "new", "Write the project of a new plugin", Command::plugin_new), "NAME",
                    "The vendor's name, and the folder's");
        add_plugin_check(command(plugin, "check", "Test a plugin in a child process", Command::plugin_check));
    }

    void read(int count, char** words) {
        try {
            app_.parse(count, words);
        } catch (const CLI::CallForVersion& version) {
            return print(std::string(version.what()) + "\n");
        } catch (const CLI::Success&) {
            return print(app_.help());
        } catch (const CLI::ParseError& error) {
            reject_unknown();
            fail(in_our_words(error));
        }
        reject_unknown();
        if (arguments_.command == Command::none)
            fail("name a command: " + CLI::detail::join(known_words(false), ", "));
    }

private:
    CLI::App& command(CLI::App& parent, const char* name, const char* help, Command which) {
        CLI::App& added = *parent.add_subcommand(name, help);
        added.callback([this, which] { arguments_.command = which; });
        parent.require_subcommand(0, 1);
        add_shared_options(added);
        return added;
    }

    void add_repeatable(CLI::App& app, const char* name, const char* value, const char* help,
                        std::vector<std::string>& values) {
        app.add_option_function<std::vector<std::string>>(
               name, [&values](const auto& more) { values.insert(values.end(), more.begin(), more.end()); },
               help)
            ->type_name(value)
            ->allow_extra_args(false);
    }

    void add_shared_options(CLI::App& app) {
        add_repeatable(app, "--plugin-dir", "DIR", "Look for plugins here first", arguments_.plugin_dirs);
        app.add_flag("-v,--verbose", arguments_.verbose, "Say what is being done");
        app.add_flag("-q,--quiet", arguments_.quiet, "Write nothing but errors to standard error");
    }

    void add_subject(CLI::App& app, const char* name, const char* help) {
        app.add_option(name, arguments_.subject, help)->required()->type_name("");
    }

    void add_study(CLI::App& app) {
        add_subject(app, "STUDY", "The study's YAML file");
        add_repeatable(app, "--set", "NAME=VALUE", "Change a parameter, or MODEL.INPUT; repeatable",
                       arguments_.settings);
        app.add_option_function<std::string>(
               "-j,--jobs",
               [this](const std::string& text) {
                   arguments_.jobs = whole_number_option("--jobs", text, 1, 1024);
               },
               "Use this many threads; by default all the cores")
            ->type_name("N");
    }

    void add_run(CLI::App& run) {
        add_study(run);
        run.add_flag("--json", arguments_.json, "Print the results as JSON");
        add_repeatable(run, "--get", "PATH",
                       "Print this value as JSON, computing only what it needs; repeatable", arguments_.get);
        run.add_option("--out", arguments_.out, "Write results.json, CSV files, results.xlsx and report.html")
            ->each([](const std::string& folder) {
                if (folder.empty()) fail("--out takes the name of a folder, not an empty word");
            })
            ->type_name("DIR");
        run.add_flag("--resume", arguments_.resume, "Go on from the runs kept in the --out folder");
        run.add_option_function<std::string>(
               "--seed",
               [this](const std::string& text) {
                   arguments_.seed = whole_number_option("--seed", text, 0, UINT64_MAX);
               },
               "Use this seed instead of the study's")
            ->type_name("N");
    }

    void add_plugin_check(CLI::App& check) {
        add_subject(check, "FILE", "The plugin's file");
        check
            .add_option_function<std::string>(
                "--timeout",
                [this](const std::string& text) {
                    arguments_.timeout =
                        static_cast<double>(whole_number_option("--timeout", text, 1, 86400));
                },
                "Take a call that lasts longer for a hang; by default 10")
            ->type_name("SECONDS");
    }

    /// The innermost command that was named.
    const CLI::App& named() const {
        const CLI::App* app = &app_;
        while (!app->get_subcommands().empty()) app = app->get_subcommands().front();
        return *app;
    }

    std::vector<std::string> known_words(bool options) const {
        std::vector<std::string> words;
        if (options) {
            for (const CLI::Option* option : named().get_options()) {
                for (const std::string& name : option->get_lnames()) words.push_back("--" + name);
            }
        } else {
            for (const CLI::App* app : named().get_subcommands({})) words.push_back(app->get_name());
        }
        return words;
    }

    void reject_unknown() const {
        for (const std::string& word : app_.remaining(true)) {
            if (word == "--") continue;
            if (word == "help") fail("help is an option, not a command");
            const std::vector<std::string> known = known_words(word.starts_with('-'));
            if (known.empty())
                fail("'" + word + "' is one word too many; put a value that has spaces in quotes");
            throw InputError({}, std::string("there is no ") +
                                     (word.starts_with('-') ? "option '" : "command '") + word + "'" +
                                     pw::did_you_mean(word, known));
        }
    }

    /// CLI11's messages start with the name of the option.
    static std::string in_our_words(const CLI::ParseError& error) {
        const std::string message = error.what();
        const std::string name = message.substr(0, message.find_first_of(": "));
        if (error.get_name() == "RequiredError") return name + " is missing";
        return error.get_name() == "ArgumentMismatch" ? name + " takes one value"
                                                      : "the options cannot be read: " + message;
    }

    [[noreturn]] static void fail(const std::string& message) {
        throw InputError({}, message + "; see pipeworth --help");
    }

    void print(const std::string& text) {
        std::fputs(text.c_str(), stdout);
        arguments_.command = Command::none;
    }

    Arguments& arguments_;
    CLI::App app_{"Reliability of gas, heat and water pipeline systems", "pipeworth"};
};

}  // namespace

Arguments read_arguments(int count, char** words) {
    Arguments arguments;
    Grammar(arguments).read(count, words);
    if (arguments.resume && arguments.out.empty())
        throw InputError({}, "--resume needs --out, the folder that holds the finished runs");
    return arguments;
}

}  // namespace pipeworth
