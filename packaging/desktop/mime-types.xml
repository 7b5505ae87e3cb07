<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-minizinc">
    <comment>MiniZinc model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mzn"/>
  </mime-type>
  <mime-type type="text/x-minizinc-data">
    <comment>MiniZinc data</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.dzn"/>
  </mime-type>
  <mime-type type="text/x-flatzinc">
    <comment>FlatZinc model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.fzn"/>
  </mime-type>
  <mime-type type="text/x-drcp">
    <comment>DRCP proof</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.drcp"/>
  </mime-type>
  <mime-type type="text/x-sudoku">
    <comment>Sudoku puzzle</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.sdk"/>
    <glob pattern="*.sdm"/>
    <glob pattern="*.sdx"/>
  </mime-type>
  <mime-type type="application/x-opensudoku+xml">
    <comment>OpenSudoku puzzles</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.opensudoku"/>
  </mime-type>
  <!-- By content alone: given a glob for *.json, however light, Qt takes all JSON for ours. -->
  <mime-type type="application/x-proofwalk-model+json">
    <comment>Proofwalk model</comment>
    <sub-class-of type="application/json"/>
    <icon name="proofwalk"/>
    <magic priority="80">
      <match type="string" offset="0" value="{">
        <match type="string" offset="1:256" value="&quot;format&quot;: &quot;proofwalk-model&quot;"/>
        <match type="string" offset="1:256" value="&quot;format&quot;:&quot;proofwalk-model&quot;"/>
      </match>
    </magic>
  </mime-type>
  <!-- An explanation can hold its model, so it goes first. -->
  <mime-type type="application/x-proofwalk-explanation+json">
    <comment>Proofwalk explanation</comment>
    <sub-class-of type="application/json"/>
    <icon name="proofwalk"/>
    <magic priority="81">
      <match type="string" offset="0" value="{">
        <match type="string" offset="1:256" value="&quot;format&quot;: &quot;proofwalk-explanation&quot;"/>
        <match type="string" offset="1:256" value="&quot;format&quot;:&quot;proofwalk-explanation&quot;"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
