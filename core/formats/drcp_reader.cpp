// Neither a proof nor its `.lits` file is decoded whole, since proofs are large and often packed.

#include "core/formats/drcp_reader.hpp"

#include "core/formats/format.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/plain_text.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <variant>

namespace proofwalk {
namespace {

class BadLine : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

std::string_view withoutBlanks(std::string_view text) {
    return plain::stripped(text, " \t\r");
}

/// Removes the first field from the text, which has no blanks at its ends.
std::string_view takeField(std::string_view& text) {
    std::size_t end = 0;
    while (end < text.size() && text[end] != ' ' && text[end] != '\t')
        ++end;
    const std::string_view field = text.substr(0, end);
    while (end < text.size() && (text[end] == ' ' || text[end] == '\t'))
        ++end;
    text.remove_prefix(end);
    return field;
}

std::optional<Value> toNumber(std::string_view text) {
    const std::optional<Value> number = plain::exactNumber<Value>(text);
    return number && magnitude(*number) < valueLimit ? number : std::nullopt;
}

Value numberIn(std::string_view field) {
    if (const std::optional<Value> number = toNumber(field))
        return *number;
    throw BadLine(field.empty() ? "the line ends where a number should follow"
                                : inQuotes(field) + " is no number within 62 bits");
}

/// The first line that is not blank. Nothing if there is none, and an empty line if the file is no text.
std::optional<std::string> firstLine(const InputFile& file) {
    std::optional<std::string> found;
    try {
        forEachLine(file, [&](int /*number*/, std::string_view line) {
            if (!withoutBlanks(line).empty())
                found = withoutBlanks(line);
            return !found;
        });
    } catch (const InputError&) {
        // The limits on a proof do not bind other formats, but none of those may be packed.
        if (isGzip(file.bytes))
            throw;
        return "";
    }
    return found;
}

/// An atom, or the truth of a comparison between constants.
using Literal = std::variant<Atom, bool>;

class Reader {
public:
    Reader(SolverProof& proof, bool oldDialect) : proof_(proof), flat_(*proof.flat), old_(oldDialect) {}

    /// "NUMBER [NAME OP VALUE]". Where several atoms share a number they are equivalent, and the first will
    /// do.
    void define(std::string_view text) {
        const Value number = numberIn(takeField(text));
        std::string_view inside = text.substr(std::min<std::size_t>(1, text.size()));
        // A name can hold brackets of its own, so the atom ends at the first one after its value.
        const std::string_view name = takeField(inside);
        const std::string_view symbol = takeField(inside);
        const std::size_t close = inside.find(']');
        if (number <= 0 || !text.starts_with('[') || close == std::string_view::npos)
            throw BadLine("an atom is written NUMBER [NAME OP VALUE], and this one is not, or is cut off");
        const std::string_view written = withoutBlanks(inside.substr(0, close));
        Atom atom{0, relationOf(symbol), written == "true" ? 1 : written == "false" ? 0 : numberIn(written)};
        const Expr subject = subjectOf(name);
        atom.var = subject.var();
        const Literal literal = subject.isVariable() ? Literal(atom) : Literal(atom.holdsFor(subject.value));
        if (const auto [entry, isNew] = atoms_.emplace(number, literal);
            !isNew && entry->second != literal && !old_)
            throw BadLine("atom " + std::to_string(number) + " was already defined otherwise");
    }

    void read(int number, std::string_view text) {
        const std::string_view kind = takeField(text);
        if (kind == "a")
            define(text);
        else if (kind == "i" || kind == "n")
            readStep(number, kind == "n", text);
        else if (kind == "c")
            conclude(number, text);
        else if (kind != "d")
            throw BadLine("a line starts with a, i, n, d or c, not with " + inQuotes(kind));
    }

    std::size_t numbers() const { return numbers_; }

private:
    static Relation relationOf(std::string_view symbol) {
        for (const Relation relation :
             {Relation::Equal, Relation::NotEqual, Relation::AtMost, Relation::AtLeast}) {
            if (symbolOf(relation) == symbol)
                return relation;
        }
        throw BadLine(inQuotes(symbol) + " is none of ==, !=, <= and >=");
    }

    /// Some versions write a constant as a variable named by its digits.
    Expr subjectOf(std::string_view name) const {
        if (const auto known = flat_.identifiers.find(std::string(name)); known != flat_.identifiers.end())
            return known->second;
        if (const std::optional<Value> number = name == "true" ? 1 : name == "false" ? 0 : toNumber(name))
            return Expr::constant(*number);
        throw BadLine("the model has no variable " + inQuotes(name) +
                      ", so this is a proof of another model");
    }

    void addLiteral(ProofLine& line, Value literal) {
        const auto known = atoms_.find(literal < 0 ? -literal : literal);
        if (known == atoms_.end())
            throw BadLine("atom " + std::to_string(literal < 0 ? -literal : literal) + " is not defined");
        ++numbers_;
        if (const Atom* atom = std::get_if<Atom>(&known->second))
            line.clause.push_back(literal < 0 ? atom->negated() : *atom);
        else
            line.trivial = line.trivial || std::get<bool>(known->second) == (literal > 0);
    }

    /// Constraints are numbered from 1, and the steps go on from there.
    void cite(ProofLine& line, Value tag) const {
        if (tag >= 1 && tag <= std::ssize(flat_.constraints))
            line.constraint = static_cast<ConstraintId>(tag - 1);
        else if (const auto step = positions_.find(tag);
                 step != positions_.end() && proof_.lines[step->second].nogood)
            line.hints = {step->second};
        else
            line.unknownTag = true;
    }

    void readStep(int number, bool nogood, std::string_view text) {
        const Value id = numberIn(takeField(text));
        ProofLine line{number, nogood};
        // Premises, and the literals of a nogood, are what cannot all hold. Only old nogoods are clauses.
        const int sign = nogood && old_ ? 1 : -1;
        int afterZero = -1;
        while (!text.empty()) {
            const std::string_view field = takeField(text);
            if (!nogood && field.starts_with("l:"))
                continue;
            if (!nogood && field.starts_with("c:")) {
                cite(line, numberIn(field.substr(2)));
                continue;
            }
            const Value value = numberIn(field);
            if (afterZero < 0 && value != 0)
                addLiteral(line, sign * value);
            else if (++afterZero > 0 && nogood)
                addHint(line, value);
            else if (afterZero == 1)
                addLiteral(line, value);
            else if (afterZero > 1)
                throw BadLine("an inference has at most one literal after its 0");
        }
        line.clause.shrink_to_fit();
        positions_[id] = static_cast<int>(proof_.lines.size());
        proof_.lines.push_back(std::move(line));
    }

    /// A hint that names no earlier step is merely no help.
    void addHint(ProofLine& line, Value id) {
        ++numbers_;
        if (const auto step = positions_.find(id); step != positions_.end())
            line.hints.push_back(step->second);
    }

    void conclude(int number, std::string_view text) {
        ProofLine line{number, true};
        if (text != "UNSAT")
            addLiteral(line, numberIn(text));
        proof_.conclusion = std::move(line);
    }

    SolverProof& proof_;
    const FlatModel& flat_;
    bool old_;
    std::unordered_map<Value, Literal> atoms_;
    std::unordered_map<Value, int> positions_;
    std::size_t numbers_ = 0;
};

std::optional<InputFile> loadIfThere(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) ? std::optional(loadFile(path)) : std::nullopt;
}

Input readModelBeside(const InputFile& proof, const Reading& reading) {
    const std::filesystem::path expected = unpackedName(proof.name).replace_extension(".fzn");
    const std::optional<InputFile> model = loadIfThere(expected);
    if (!model || looksLikeDrcp(*model))
        throw InputError(InputError::Kind::NeedsModel, proof.name, 0,
                         "a proof needs the FlatZinc model that it was written for, and there is no " +
                             expected.filename().string() + " beside it; give both");
    return readInput({*model}, reading.budget, reading.options);
}

} // namespace

bool looksLikeDrcp(const InputFile& file) {
    const std::optional<std::string> first = firstLine(file);
    if (!first)
        return file.name.ends_with(".drcp") || file.name.ends_with(".drcp.gz");
    std::string_view text = *first;
    const std::string_view kind = takeField(text);
    const std::string_view second = takeField(text);
    if (kind == "c")
        return text.empty() && second == "UNSAT";
    return (kind == "a" ? text.starts_with('[') : kind == "i" || kind == "n") && toNumber(second);
}

bool looksLikeLits(const InputFile& file) {
    const std::optional<std::string> first = firstLine(file);
    if (!first)
        return file.name.ends_with(".lits");
    std::string_view text = *first;
    return toNumber(takeField(text)) && text.starts_with('[') && text.ends_with(']');
}

bool needsLits(const InputFile& proof) {
    bool needs = false;
    forEachLine(proof, [&](int /*number*/, std::string_view text) {
        text = withoutBlanks(text);
        const std::string_view kind = takeField(text);
        if (kind == "i" || kind == "n") {
            takeField(text);
            const std::string_view first = takeField(text);
            needs = toNumber(first).value_or(0) != 0 ||
                    (kind == "i" && toNumber(takeField(text)).value_or(0) != 0);
        }
        return !needs && kind != "a";
    });
    return needs;
}

SolverProof readDrcp(const InputFile& proof, const InputFile* lits, std::shared_ptr<const FlatModel> flat,
                     const Budget& budget) {
    SolverProof result{proof.name, std::move(flat)};
    const bool oldDialect = lits != nullptr && needsLits(proof);
    Reader reader(result, oldDialect);
    int last = 0;
    const auto readLines = [&](const InputFile& file, bool atomsOnly) {
        return forEachLine(file, [&](int number, std::string_view text) {
            if (number % 4096 == 0)
                budget.check();
            if (text = withoutBlanks(text); text.empty())
                return true;
            last = number;
            atomsOnly ? reader.define(text) : reader.read(number, text);
            limits::proofNumbers.require(reader.numbers(), file.name, number);
            return !result.conclusion;
        });
    };
    try {
        if (oldDialect && !readLines(*lits, true))
            throw BadLine("the packed file is damaged or cut off");
    } catch (const BadLine& fault) {
        result.unreadable = {0, "its literals cannot be read: " + lits->name + ", line " +
                                    std::to_string(last) + ": " + fault.what()};
        return result;
    }
    try {
        last = 0;
        const bool whole = readLines(proof, false);
        if (!result.conclusion)
            throw BadLine(whole ? "the proof ends without a conclusion"
                                : "the packed file is damaged or cut off");
    } catch (const BadLine& fault) {
        result.unreadable = {last, fault.what()};
    }
    return result;
}

std::shared_ptr<const SolverProof> readProofOf(const Input& input, const InputFile& proof,
                                               const InputFile* lits, const Budget& budget) {
    if (!input.flat || input.explanation)
        throw InputError(
            InputError::Kind::Unrecognised, proof.name, 0,
            "a proof goes with the FlatZinc model that it was written for, and with nothing else");
    const std::filesystem::path expected = unpackedName(proof.name).replace_extension(".lits");
    const bool lacksLits = lits == nullptr && needsLits(proof);
    const std::optional<InputFile> beside = lacksLits ? loadIfThere(expected) : std::nullopt;
    budget.report("reading the proof");
    SolverProof read = readDrcp(proof, beside ? &*beside : lits, input.flat, budget);
    if (lacksLits && !beside && read.unreadable)
        read.unreadable->cause +=
            "; a proof in the old dialect needs " + expected.filename().string() + " beside it";
    return std::make_shared<const SolverProof>(std::move(read));
}

FileReader recogniseProof(FileContent& content) {
    if (!looksLikeDrcp(content.file))
        return {};
    return [&proof = content.file](Reading& reading) {
        if (!reading.files.contains(FileRole::Model) && !reading.files.contains(FileRole::Explanation))
            reading.input = readModelBeside(proof, reading);
        const auto lits = reading.files.find(FileRole::Literals);
        reading.input.proof = readProofOf(
            reading.input, proof, lits != reading.files.end() ? lits->second : nullptr, reading.budget);
    };
}

FileReader recogniseLiterals(FileContent& content) {
    if (!looksLikeLits(content.file))
        return {};
    return [&content](const Reading& reading) {
        if (!reading.files.contains(FileRole::Proof))
            throw InputError(InputError::Kind::Unrecognised, content.file.name, 0,
                             "these are the literals of a proof; give the proof too");
    };
}

} // namespace proofwalk
