// Every predicate and function of the installed standard library, against Gecode. PROOFWALK_LIBRARY_FILTER
// picks those whose declaration holds some text, and PROOFWALK_LIBRARY_SEED gives other calls.
#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/input.hpp"
#include "core/formats/minizinc/compiler.hpp"
#include "core/formats/plain_text.hpp"
#include "core/solve/oracle.hpp"
#include "tests/support/library_calls.hpp"

#include <QCryptographicHash>
#include <QDir>
#include <QSaveFile>
#include <QStandardPaths>
#include <QTest>

#include <atomic>
#include <fstream>
#include <mutex>
#include <regex>
#include <thread>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

using Solutions = std::set<Assignment>;

enum Context : std::uint8_t { Plain, Negated, Disjunct };
constexpr const char* same = "the same as Gecode";
constexpr const char* asEvaluated = "as the language has it, unlike Gecode";
constexpr std::array contextNames{"plain", "negated", "in a disjunction"};

/// A call with its solutions: those of Gecode or, where that has no answer, of the compiler.
struct Sample {
    const Signature* signature = nullptr;
    LibraryCall call;
    /// The Boolean that is the other side of the disjunction.
    std::string other;
    /// With the constraint, and without it.
    Solutions solutions;
    Solutions all;

    std::string head() const {
        return signature->file.empty() ? "" : "include \"" + signature->file + "\"; ";
    }
    std::string declarations() const { return call.declarations + "var bool: " + other + "; "; }
    std::string item(Context context) const {
        return "constraint " +
               (context == Negated    ? "not "
                : context == Disjunct ? other + " \\/ "
                                      : "") +
               '(' + call.constraint + ");";
    }
    std::vector<Cell> cells(Context context) const {
        std::vector<Cell> listed = call.cells;
        if (context == Disjunct)
            listed.push_back({other, "bool2int(" + other + ')'});
        return listed;
    }

    /// With an array `cells` for its output.
    std::string model(Context context, const std::string& constraint) const {
        Phrases expressions;
        for (const Cell& cell : cells(context))
            expressions.push_back(cell.expression);
        return head() + (context == Disjunct ? declarations() : call.declarations) + constraint +
               "\narray[int] of var int: cells :: add_to_output = [" + joined(expressions, ", ") + "];";
    }

    /// What logic makes of the plain solutions.
    Solutions expected(Context context) const {
        Solutions found;
        for (const Assignment& values : all) {
            for (Value side = 0; side <= (context == Disjunct ? 1 : 0); ++side) {
                Assignment whole = values;
                whole.resize(values.size() + (context == Disjunct ? 1 : 0), side);
                if (side == 1 || solutions.contains(values) != (context == Negated))
                    found.insert(std::move(whole));
            }
        }
        return found;
    }
};

/// Gecode never returns from the logarithm of a float that may be 0.
constexpr double mostSeconds = 20;

ProcessResult runAfresh(const std::string& model, std::vector<std::string> arguments) {
    const TemporaryFolder folder;
    std::ofstream(folder.path() / "model.mzn") << model;
    arguments.emplace_back("model.mzn");
    return runProcess(*findProgram("minizinc"), arguments, folder.path(), Budget(mostSeconds));
}

/// What MiniZinc prints, or nothing if it fails. That takes most of the time and owes nothing to our code, so
/// it is remembered under a hash of all that it depends on.
std::optional<std::string> runMiniZinc(const std::string& model, const std::vector<std::string>& arguments) {
    static const std::string installed =
        runAfresh("", {"--version"}).output + runAfresh("", {"--solvers"}).output;
    static const QString folder =
        QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/proofwalk/minizinc/";
    const QByteArray key = QByteArray::fromStdString(installed + joined(arguments, " ") + model);
    const QString path = folder + QCryptographicHash::hash(key, QCryptographicHash::Sha256).toHex();
    std::string printed;
    if (QFile known(path); known.open(QFile::ReadOnly)) {
        printed = known.readAll().toStdString();
    } else {
        const ProcessResult result = runAfresh(model, arguments);
        printed = result.succeeded() ? result.output : "";
        QSaveFile file(path);
        if (result.ending == ProcessResult::Ending::Exited && QDir().mkpath(folder) &&
            file.open(QFile::WriteOnly)) {
            file.write(QByteArray::fromStdString(printed));
            file.commit();
        }
    }
    return printed.empty() ? std::nullopt : std::optional(printed);
}

/// With the standard library, unless a solver is named whose own is to be used.
std::optional<Solutions> gecodeSolutions(const std::string& model, const std::string& solver = "") {
    std::vector<std::string> flags{"--solver", "gecode", "-G", "std", "-a", "--output-mode", "dzn"};
    if (!solver.empty())
        flags = {"--solver", solver, "-a", "--output-mode", "dzn"};
    const std::string printed = runMiniZinc(model, flags).value_or("");
    if (printed.find("==========") == std::string::npos && printed.find("UNSATISFIABLE") == std::string::npos)
        return std::nullopt;
    Solutions found;
    for (const std::string_view line : plain::split(printed, '\n')) {
        if (!line.starts_with("cells"))
            continue;
        Assignment values;
        for (const std::string_view number :
             plain::split(line.substr(line.find('[') + 1, line.find(']') - line.find('[') - 1), ','))
            values.push_back(plain::exactNumber<Value>(plain::trimmed(number)).value());
        found.insert(std::move(values));
    }
    return found;
}

/// Gecode orders sets in a way of its own, and takes `<` on floats loosely. With this before a model, it does
/// as the language says; the floats of a sample differ by far more than the margin.
constexpr const char* exactness = R"(include "nosets.mzn";
predicate float_lin_lt(array[int] of float: a, array[int] of var float: x, float: c) = float_lin_le(a, x, c - 0.001);
predicate float_lin_le_reif(array[int] of float: a, array[int] of var float: x, float: c, var bool: r) =
  float_lin_le(a ++ [99.0], x ++ [r], c + 99) /\ float_lin_lt([-w | w in a] ++ [-99.0], x ++ [r], -c);
predicate float_lin_lt_reif(array[int] of float: a, array[int] of var float: x, float: c, var bool: r) =
  float_lin_le_reif(a, x, c - 0.01, r);
predicate float_lt(var float: a, var float: b) = float_lin_lt([1, -1], [a, b], 0);
predicate float_le_reif(var float: a, var float: b, var bool: r) = float_lin_le_reif([1, -1], [a, b], 0, r);
predicate float_lt_reif(var float: a, var float: b, var bool: r) = float_lin_lt_reif([1, -1], [a, b], 0, r);
)";

/// The assignments on which the compiler, given them as values, finds the call true.
std::optional<Solutions> evaluatedSolutions(const Sample& sample) {
    Phrases truths;
    for (const Assignment& values : sample.all)
        truths.push_back("bool2int(" + sample.call.onValues(values) + ')');
    const std::optional<Solutions> found = gecodeSolutions(
        sample.head() + "array[int] of var int: cells :: add_to_output = [" + joined(truths, ",\n") + "];");
    if (!found || found->size() != 1)
        return std::nullopt;
    Solutions solutions;
    auto truth = found->begin()->begin();
    std::ranges::copy_if(sample.all, std::inserter(solutions, solutions.end()),
                         [&](const Assignment&) { return *truth++ == 1; });
    return solutions;
}

/// The values that these terms take together, each a variable or a constant.
class Enumerator {
public:
    Enumerator(const Model& model, ConstraintIds constraints, std::vector<Expr> terms)
        : oracle_(model, Budget(60)), constraints_(std::move(constraints)), terms_(std::move(terms)) {}

    Solutions run() {
        extend(oracle_.declared(), {});
        return std::move(found_);
    }

private:
    void extend(const Domains& domains, const Assignment& values) {
        if (values.size() == terms_.size()) {
            if (oracle_.solve(constraints_, domains) == Answer::Satisfiable)
                found_.insert(values);
            return;
        }
        if (oracle_.refutesQuickly(constraints_, domains))
            return;
        const Expr& term = terms_[values.size()];
        for (const Value value : term.isConstant() ? std::vector{term.value} : domains[term.var()].values()) {
            Domains narrowed = domains;
            Assignment longer = values;
            longer.push_back(term.isVariable() && oracle_.model().variables[term.var()].absent == value
                                 ? absentCell
                                 : value);
            if (term.isVariable())
                narrowed[term.var()].assign(value);
            extend(narrowed, longer);
        }
    }

    Oracle oracle_;
    ConstraintIds constraints_;
    std::vector<Expr> terms_;
    Solutions found_;
};

/// Of the constraints on one line, or of all for line 0.
Solutions ourSolutions(const Model& model, int line, const std::vector<Cell>& cells) {
    ConstraintIds constraints = firstIndices(model.constraints.size());
    std::erase_if(constraints, [&](ConstraintId id) {
        const std::optional<SourceSpan>& source = model.constraints[id].source;
        return line != 0 && (!source || source->line != line);
    });
    std::vector<Expr> terms;
    for (const Cell& cell : cells) {
        const auto found = std::ranges::find(model.variables, cell.name, &Variable::name);
        if (found == model.variables.end())
            return {{}};
        terms.push_back(Expr::variable(static_cast<VarId>(found - model.variables.begin())));
    }
    return Enumerator(model, std::move(constraints), std::move(terms)).run();
}

/// The item `marked` lists the cells, and is no part of the model.
Solutions flatSolutions(const std::string& text) {
    const flatzinc::Program program = flatzinc::parse(text, "");
    const auto marked =
        std::ranges::find(program.constraints, "marked", &flatzinc::ConstraintItem::predicate);
    if (marked == program.constraints.end())
        return {};
    const Input input =
        readInput({{"model.fzn", std::string(text).replace(marked->text.data() - text.data(),
                                                           marked->text.size(), "int_le(0,0)")}});
    Model flat{"", input.flat->variables};
    for (const FlatConstraint& constraint : input.flat->constraints)
        flat.constraints.push_back({"", "", constraint.expr});
    std::vector<Expr> terms;
    for (const flatzinc::Term& cell : marked->args[0].items())
        terms.push_back(cell.kind == flatzinc::Term::Kind::Variable
                            ? input.flat->identifiers.at(program.variables[cell.value].name)
                            : Expr::constant(cell.value));
    return Enumerator(flat, firstIndices(flat.constraints.size()), std::move(terms)).run();
}

template <class Work>
void inParallel(std::size_t count, Work work) {
    std::atomic<std::size_t> next = 0;
    std::vector<std::jthread> threads;
    for (unsigned i = 0; i < std::clamp(std::thread::hardware_concurrency(), 1U, 8U); ++i) {
        threads.emplace_back([&] {
            for (std::size_t at = 0; (at = next++) < count;)
                work(at);
        });
    }
}

/// What came of the comparisons, by kind.
class Report {
public:
    void add(const std::string& kind, const std::string& what) {
        const std::lock_guard lock(mutex_);
        entries_[kind].insert(what);
    }
    void clear() { entries_.clear(); }
    std::size_t count(const std::string& kind) { return entries_[kind].size(); }
    /// The faults in full, and with PROOFWALK_LIBRARY_LIST all else too.
    void print() const {
        for (const auto& [kind, entries] : entries_) {
            std::printf("%s: %zu\n", kind.c_str(), entries.size());
            if (kind == "different" || kind == "refused" ||
                (kind != same && qEnvironmentVariableIsSet("PROOFWALK_LIBRARY_LIST"))) {
                for (const std::string& entry : entries)
                    std::printf("    %s\n", entry.c_str());
            }
        }
    }

private:
    std::mutex mutex_;
    std::map<std::string, std::set<std::string>> entries_;
};

/// The only refusal that is right where Gecode has an answer.
bool isAboutReals(const std::string& refusal) {
    return refusal.find("no exact fractions") != std::string::npos ||
           refusal.find("real numbers") != std::string::npos;
}

/// The language leaves open what an absent variable holds.
bool isUnspecified(const Signature& signature) {
    return signature.name.starts_with("deopt") && signature.parameters[0].optional &&
           signature.parameters[0].base != ValueType::Base::Int;
}

} // namespace

class LibraryTest : public QObject {
    Q_OBJECT

    /// Of a few tries, the first call that neither always holds nor never does.
    static std::optional<Sample> findSample(const Signature& signature, std::size_t number) {
        const std::string prefix = 'v' + std::to_string(number) + '_';
        std::optional<Sample> dull;
        for (std::uint64_t seed = 0; seed < (dull ? 4U : 10U); ++seed) {
            Sample sample{
                &signature,
                sampleCall(signature, prefix, seed + 100 * qgetenv("PROOFWALK_LIBRARY_SEED").toUInt()),
                prefix + "other"};
            sample.all = everyAssignment(sample.call);
            const Stopwatch watch;
            std::optional<Solutions> solutions = gecodeSolutions(sample.model(Plain, sample.item(Plain)));
            if (watch.seconds() >= mostSeconds)
                break;
            if (!solutions && seed >= 6)
                solutions = evaluatedSolutions(sample);
            if (!solutions)
                continue;
            sample.solutions = std::move(*solutions);
            if (!sample.solutions.empty() && sample.solutions != sample.all)
                return sample;
            dull = std::move(sample);
        }
        return dull;
    }

    static Solutions everyAssignment(const LibraryCall& call) {
        Solutions all{{}};
        for (const Cell& cell : call.cells) {
            Solutions longer;
            for (const Assignment& values : all) {
                for (const Value value : cell.values) {
                    Assignment next = values;
                    next.push_back(value);
                    longer.insert(std::move(next));
                }
            }
            all = std::move(longer);
        }
        return all;
    }

    static bool isAsEvaluated(Sample sample, Context context, const Solutions& ours) {
        const auto agrees = [&](std::optional<Solutions> plain) {
            if (plain)
                sample.solutions = std::move(*plain);
            return plain && ours == sample.expected(context);
        };
        // MiniZinc 2.9 lets a set that is equated with a constant leave its declared domain.
        static const std::regex declaration(R"(var set of ([^:]+): (\w+);)");
        const std::string domains =
            std::regex_replace(sample.call.declarations, declaration, "constraint $2 subset $1;",
                               std::regex_constants::format_no_copy);
        return ours == gecodeSolutions(exactness + sample.model(context, sample.item(context))) ||
               agrees(gecodeSolutions(exactness + sample.model(Plain, sample.item(Plain)))) ||
               agrees(evaluatedSolutions(sample)) ||
               (!domains.empty() &&
                agrees(gecodeSolutions(sample.model(Plain, sample.item(Plain) + domains))));
    }

    /// `ours` is nothing if we refused.
    void judge(const Sample& sample, Context context, const std::optional<Solutions>& ours,
               const std::string& refusal) {
        const std::optional<Solutions> gecodes = gecodeSolutions(sample.model(context, sample.item(context)));
        const std::string name = std::string(contextNames[context]) + ": " + sample.signature->text;
        const std::string whole = sample.head() + sample.declarations() + sample.item(context);
        if (ours && ours == gecodes)
            report_.add(same, name);
        else if (ours && ours == sample.expected(context))
            report_.add(gecodes ? "as Gecode's plain solutions imply, unlike its reified form"
                                : "as the plain solutions imply; Gecode has no answer",
                        name);
        else if (ours && isAsEvaluated(sample, context, *ours))
            report_.add(asEvaluated, name);
        else if (ours && isUnspecified(*sample.signature))
            report_.add("left open by the language", name);
        else if (ours)
            report_.add("different", whole + " % " + std::to_string(ours->size()) + " solutions for " +
                                         std::to_string(sample.expected(context).size()));
        else if (!gecodes)
            report_.add("refused; Gecode has no answer", name);
        else if (isAboutReals(refusal) && sample.signature->text.find("float") != std::string::npos)
            report_.add("refused for real numbers", name);
        else
            report_.add("refused", whole + " % " + refusal);
    }

    void compareAlone(const Sample& sample, Context context) {
        try {
            const Model model =
                readInput({{"call.mzn", sample.head() + sample.declarations() + sample.item(context)}}).model;
            judge(sample, context, ourSolutions(model, 0, sample.cells(context)), "");
        } catch (const InputError& error) {
            judge(sample, context, std::nullopt, error.what());
        }
    }

    /// Starting the compiler takes longer than a call, so several are read as one model, a line each.
    void compareTogether(std::span<const Sample> samples, const std::vector<Context>& contexts) {
        std::string text;
        for (const Sample& sample : samples)
            text += sample.head() + sample.declarations();
        for (const Sample& sample : samples) {
            for (const Context context : contexts)
                text += '\n' + sample.item(context);
        }
        std::optional<Input> input;
        try {
            input = readInput({{"calls.mzn", text}});
        } catch (const InputError&) {
            // Each is then read alone.
        }
        const bool apart = input && std::ranges::all_of(input->model.constraints, [](const Constraint& c) {
                               return c.source.has_value();
                           });
        int line = 1;
        for (const Sample& sample : samples) {
            for (const Context context : contexts) {
                const Solutions ours =
                    apart ? ourSolutions(input->model, ++line, sample.cells(context)) : Solutions();
                if (apart && ours == sample.expected(context))
                    judge(sample, context, ours, "");
                else
                    compareAlone(sample, context);
            }
        }
    }

    void compareFlatZinc(const Sample& sample, const std::string& solver) {
        const std::string model =
            sample.model(Plain, "predicate marked(array[int] of var int: x); constraint marked(cells);" +
                                    sample.item(Plain));
        const std::optional<std::string> flat =
            runMiniZinc(model, {"--solver", solver, "-c", "-O-", "--output-fzn-to-stdout"});
        if (!flat)
            return;
        try {
            const Solutions ours = flatSolutions(*flat);
            const char* const kind =
                ours == sample.solutions             ? same
                : isAsEvaluated(sample, Plain, ours) ? asEvaluated
                : ours == gecodeSolutions(sample.model(Plain, sample.item(Plain)), solver)
                    ? "as that solver with its own library, unlike the standard one"
                    : "different";
            report_.add(kind, solver + ": " + sample.head() + sample.call.declarations + sample.item(Plain));
        } catch (const InputError& error) {
            report_.add(isAboutReals(error.what()) ? "refused for real numbers" : "refused",
                        solver + ": " + sample.signature->name + ": " + error.what());
        }
    }

    void conclude() {
        report_.print();
        QVERIFY(report_.count(same) > 0 || qEnvironmentVariableIsSet("PROOFWALK_LIBRARY_FILTER"));
        QCOMPARE(report_.count("different"), 0U);
        QCOMPARE(report_.count("refused"), 0U);
    }

    std::vector<Signature> signatures_;
    std::vector<Sample> samples_;
    Report report_;

private slots:
    void initTestCase() {
        if (!findProgram("minizinc") || !gecodeSolutions("var 1..2: x;"))
            QSKIP("minizinc with Gecode is not installed");
        signatures_ = listLibrary(MiniZinc(*findProgram("minizinc"), Budget()).standardLibrary());
        QVERIFY(signatures_.size() > 500);
        const std::string wanted = qgetenv("PROOFWALK_LIBRARY_FILTER").toStdString();
        std::erase_if(signatures_, [&](const Signature& signature) {
            return signature.text.find(wanted) == std::string::npos;
        });
        std::vector<std::optional<Sample>> found(signatures_.size());
        inParallel(found.size(), [&](std::size_t i) { found[i] = findSample(signatures_[i], i); });
        for (std::size_t i = 0; i < found.size(); ++i) {
            if (found[i])
                samples_.push_back(std::move(*found[i]));
            else
                report_.add("no call that MiniZinc runs", signatures_[i].text);
        }
        qInfo("%zu of %zu predicates and functions are compared", samples_.size(), signatures_.size());
        QVERIFY(10 * samples_.size() >= 9 * signatures_.size() || !wanted.empty());
    }

    void cleanup() { report_.clear(); }

    void agreesWithGecode() {
        constexpr std::size_t batch = 8;
        inParallel((samples_.size() + batch - 1) / batch, [&](std::size_t i) {
            const auto some =
                std::span(samples_).subspan(i * batch, std::min(batch, samples_.size() - i * batch));
            compareTogether(some, {Plain, Disjunct});
            compareTogether(some, {Negated});
        });
        conclude();
    }

    void readsWhatTheSolversLibrariesWrite() {
        inParallel(samples_.size(), [&](std::size_t i) {
            for (const char* solver : {"gecode", "chuffed"}) {
                if (!samples_[i].signature->file.empty())
                    compareFlatZinc(samples_[i], solver);
            }
        });
        conclude();
    }
};

QTEST_APPLESS_MAIN(LibraryTest)
#include "library_test.moc"
