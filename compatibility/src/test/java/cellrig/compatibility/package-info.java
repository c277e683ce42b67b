/** Tests that this checkout keeps what each release promised. They see a build from outside, as jars and processes. */
package cellrig.compatibility;
