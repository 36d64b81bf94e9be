package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;

/**
 * A JDBC connection. The password is never a setting, since settings are stored with every run.
 *
 * @param passwordVariable the environment variable that holds it
 */
public record Database(String url, @Nullable String user, @Nullable String passwordVariable)
    implements Serializable {
  private static final Pattern SECRET_IN_URL =
      Pattern.compile("(?i)(password|pwd|secret|token)=|//[^/]*:[^/]*@|:[^/:@]+/[^/@]+@");

  static Database read(Fields fields, String... otherKeys) {
    fields.only(
        Stream.concat(Stream.of("url", "user", "password_env"), Stream.of(otherKeys)).toList());
    String url = fields.get("url").text();
    if (SECRET_IN_URL.matcher(url).find()) {
      throw new BadInputException(
          fields.path()
              + ".url holds a password. Put it in an environment variable, and name that in"
              + " password_env.");
    }
    return new Database(
        url,
        fields.find("user").map(Fields::text).orElse(null),
        fields.find("password_env").map(Fields::text).orElse(null));
  }

  /** The user and password, read from the driver's environment. */
  public Properties credentials() {
    Properties properties = new Properties();
    if (user != null) {
      properties.setProperty("user", user);
    }
    if (passwordVariable != null) {
      String password = System.getenv(passwordVariable);
      if (password == null) {
        throw new BadInputException(
            "The environment variable "
                + passwordVariable
                + ", named in password_env, is not set. Set it for the Spark driver.");
      }
      properties.setProperty("password", password);
    }
    return properties;
  }
}
