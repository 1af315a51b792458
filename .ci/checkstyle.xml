<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules catch what it cannot. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="400"/>
  </module>
  <module name="JavadocPackage"/>
  <module name="SuppressionSingleFilter">
    <property name="checks" value="JavadocPackage|MissingJavadocType"/>
    <property name="files" value="src/test/"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="StringLiteralEquality"/>
    <module name="UnusedLocalVariable"/>
    <module name="OneTopLevelClass"/>
    <module name="PackageName"/>
    <module name="TypeName"/>
    <module name="MissingJavadocType"/>
    <module name="MatchXpath">
      <property name="query" value="//METHOD_CALL[./DOT[./IDENT[@text='String'] and ./IDENT[@text='format']] and not(./ELIST/EXPR[1]//IDENT[@text='ROOT'])]"/>
      <message key="matchxpath.match" value="Pass Locale.ROOT, or a German machine writes 0,5."/>
    </module>
    <module name="MatchXpath">
      <property name="query" value="//METHOD_CALL[./DOT/IDENT[@text='toLowerCase' or @text='toUpperCase'] and not(./ELIST/*)]"/>
      <message key="matchxpath.match" value="Pass Locale.ROOT, or a Turkish machine changes the letter i."/>
    </module>
  </module>
</module>
