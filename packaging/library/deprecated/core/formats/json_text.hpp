namespace proofwalk {

/// The JSON text of each item.
template <class Items, class Write>
[[deprecated("use std::ranges::transform")]] std::vector<std::string> jsonEach(const Items& items,
                                                                               Write write) {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const auto& item : items)
        texts.push_back(write(item));
    return texts;
}

} // namespace proofwalk
